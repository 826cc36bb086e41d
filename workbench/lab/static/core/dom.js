// Building the page. Strings always become text; only `trusted` takes HTML, which the server has escaped.

export const settings = JSON.parse(document.querySelector('meta[name="settings"]').content);

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

export function trusted(html, tag = "div") {
  return Object.assign(document.createElement(tag), { innerHTML: html });
}

export function debounced(action, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

/** Redraw a container's children, and give the focus back to the one with the same id. */
export function redraw(container, ...children) {
  const focused = container.contains(document.activeElement) && document.activeElement.id;
  const wanted = children.flat().filter(Boolean);
  if (wanted.length === container.childNodes.length && wanted.every((node, n) => node === container.childNodes[n]))
    return;
  container.replaceChildren(...wanted);
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

/** A labelled menu or box whose value lives in `values[name]`. `choices` are [value, text] pairs. */
export function field(values, name, label, { prefix, choices, flag, wide, changed, ...attributes }) {
  const options = choices?.map(([value, text]) => element("option", { value }, text));
  const input = element(choices ? "select" : "input", { id: `${prefix}-${name}`, ...attributes }, options);
  input.value = values[name] ?? "";
  if (choices && input.selectedIndex < 0) input.selectedIndex = 0;
  values[name] = input.value;
  input.addEventListener("change", () => {
    values[name] = input.value;
    changed(name);
  });
  const words = element("span", {}, label, flag && element("code", {}, flag));
  return element("label", { class: wide && "wide" }, words, input);
}
