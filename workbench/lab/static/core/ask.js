// Asking the server. An answer is `{result}` or `{problems}`; a cancelled request gives null.

import { settings } from "./dom.js";
import { language, tr } from "./words.js";
import { announce, work } from "./work.js";

const whose = settings.classroom ? `&as=${settings.classroom.student}` : "";

export async function ask(task, body, { signal, heard, keepalive } = {}) {
  try {
    const response = await fetch(`/ask/${task}?lang=${language}${whose}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify("text" in body ? { files: work?.files, ...body } : body), // a model goes with its data
      signal,
      keepalive,
    });
    let answer;
    for await (const message of messages(response)) {
      if ("result" in message || "problems" in message) answer = message;
      else heard?.(message);
    }
    if (signal?.aborted) return null;
    return answer ?? disconnected();
  } catch {
    return signal?.aborted ? null : disconnected();
  }
}

async function* messages(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

let searching = null;

function disconnected() {
  searching ??= setInterval(async () => {
    if (!(await fetch("/static/icon.svg").catch(() => null)) || !searching) return;
    searching = clearInterval(searching);
    announce("reconnected");
  }, 2000);
  const message = tr("the lab is not answering");
  const remedy = tr("Your work is kept in this browser. The page will carry on when the lab is running again.");
  return { problems: [{ code: "offline", severity: "error", message, remedy }] };
}

// How long an overtaken request may go on. Cancelling can cost a worker, so a slider is more patient than an edit.
const AFTER_AN_EDIT = 700;
const AFTER_A_MOVE = 5000;

/** One request at a time, of which only the newest matters. A dragged slider cannot pile up work. */
export class Channel {
  #running = null;
  #next = null;

  constructor(task, answered, heard) {
    Object.assign(this, { task, answered, heard });
  }

  /** `answered(answer, body, newest)` also hears of a request that has been overtaken, so that curves keep moving. */
  send(body) {
    this.#next = body;
    const running = this.#running;
    if (!running) return void this.#drain();
    const patience = body && body.text === running.body.text ? AFTER_A_MOVE : AFTER_AN_EDIT;
    running.timers[patience] ??= setTimeout(() => running.stop.abort(), patience);
  }

  cancel() {
    if (this.#running) this.#running.unwanted = true;
    this.send(null);
  }

  async #drain() {
    while (this.#next) {
      const body = this.#next;
      const running = (this.#running = { body, stop: new AbortController(), timers: {} });
      this.#next = null;
      const heard = (message) => running.unwanted || this.heard?.(message, body);
      const answer = await ask(this.task, body, { signal: running.stop.signal, heard });
      Object.values(running.timers).forEach(clearTimeout);
      this.#running = null;
      if (answer && !running.unwanted) this.answered(answer, body, !this.#next);
      if (this.#running) return; // the listener has sent something itself
    }
  }
}
