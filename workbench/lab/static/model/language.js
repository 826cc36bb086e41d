// The title and comments of a library model follow the page's language, whatever has been done to its other lines.

import { Channel } from "../core/ask.js";
import { announce, on, update, work } from "../core/work.js";

const VERSIONS = ["original", "text", "written"];

/** A file without its title and comments. */
export const substance = (text) => text.replace(/^title:.*|#.*/gm, "");

const channel = new Channel("translate", ({ result }, asked, newest) => {
  if (!result || !newest || VERSIONS.every((name) => result[name] === asked[name])) return;
  if (VERSIONS.some((name) => work[name] !== asked[name])) return request();
  update(result);
  announce("text");
});

function request() {
  if (!/^(library|offer):/.test(work.key)) return channel.cancel();
  channel.send(Object.fromEntries(VERSIONS.map((name) => [name, work[name]])));
}

on("opened language", request);
