// Finding and making elements. Text only ever goes in as text.

/** The pixels of scrolling that change a size by a factor of e. */
const WHEEL_PIXELS = 600;
const PIXELS_PER_LINE = 30;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {string} color As `RRGGBB`. */
export function swatch(color) {
  const made = element("span", { className: "swatch" });
  made.style.background = `#${color}`;
  return made;
}

/**
 * Sets the text of a field, and leaves the caret alone if it has that text already.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
export function fill(input, text) {
  if (input.value.trim() !== text) input.value = text;
}

/**
 * By how much a turn of the wheel enlarges.
 * @param {WheelEvent} event
 */
export function wheelFactor(event) {
  const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
  return Math.exp(-pixels / WHEEL_PIXELS);
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}
