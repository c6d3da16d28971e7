// Numbers and names as the rest of the page has them. Words.java is the model.

/** A number with all its digits, and with an exponent only where it is very large or small. */
function decimal(x) {
  const size = Math.abs(x);
  return size === 0 || (size >= 1e-4 && size < 1e7) ? String(x) : x.toExponential().replace("+", "");
}

const number = (x, digits = 3) => (Number.isFinite(x) ? decimal(Number(x.toPrecision(digits))) : "inf");

const grouped = (count) => count.toLocaleString("en");

const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

const featureOf = (dimension) => ["piece", "loop", "void"][dimension] ?? `${dimension}-D hole`;

const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

/** "0.3 to 1.2", with as many digits as it takes to tell the ends apart. */
function range(from, to) {
  let digits = 3;
  while (digits < 12 && number(from, digits) === number(to, digits)) {
    digits++;
  }
  return `${number(from, digits)} to ${number(to, digits)}`;
}

const escaped = (text) => String(text).replace(/[<>&"]/g, (c) => `&#${c.charCodeAt(0)};`);

const shortened = (text, most) => ([...text].length > most ? `${[...text].slice(0, most - 1).join("")}\u2026` : text);

/** A new element, whose children may be text. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const button = (text, title, onclick) => element("button", { type: "button", title, ariaLabel: title, onclick }, text);

/** The JSON that an element holds as its own child. */
const dataOf = (holder) => JSON.parse(holder.querySelector(":scope > script").textContent);
