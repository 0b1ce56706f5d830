// A box that finds a place as you type. Text that matches nothing goes to the server, which suggests near spellings.
const MOST = 8;
const POSTCODE = /^[a-z]{1,2}\d[a-z\d]?( ?\d[a-z]{0,2})?$/;
const key = (text) =>
  text.normalize("NFKD").toLowerCase().replaceAll("&", " and ").replace(/['’\u0300-\u036f]/g, "").replace(/[^a-z\d]+/g, " ").trim();
let places;

// Lower is better: the very name, then its start, then the start of a later word, then words in any order.
function fit(place, typed) {
  if (place.code.toLowerCase() === typed || place.names.includes(typed)) return 0;
  if (place.names.some((name) => name.startsWith(typed))) return 1;
  if (place.words.includes(` ${typed}`)) return 2;
  return typed.split(" ").every((word) => place.words.includes(` ${word}`)) ? 3 : null;
}

function search(text) {
  const typed = key(text).replace(/^the /, "");
  if (!typed) return places.slice(0, 5);
  const found = places.map((place) => [fit(place, typed), place]).filter(([rank]) => rank !== null);
  return found.sort((one, other) => one[0] - other[0]).map(([, place]) => place);
}

export default function ({ data, parentElement, setTriggerValue }) {
  places ??= JSON.parse(data.options).map(([code, name, kind, others]) => {
    const names = [key(name), ...others.split(";").filter(Boolean)];
    return { code, name, kind, names, words: ` ${names.join(" ")} ${key(kind)} ${/board/.test(kind) ? "nhs" : ""}` };
  });
  const [input, kind, drop, list, hint] = ["input", ".kind", ".drop", "ul", "p"].map((part) => parentElement.querySelector(part));
  let shown = [], active = 0;

  function close() {
    drop.hidden = true;
    input.ariaExpanded = "false";
    input.removeAttribute("aria-activedescendant");
    input.value = data.name;
    kind.textContent = data.kind;
  }

  // Whatever comes before the last semicolon is the rest of a group.
  const before = () => input.value.slice(0, input.value.lastIndexOf(";") + 1);
  const last = () => (input.value === data.name ? "" : input.value.slice(before().length));

  function pick(place) {
    const text = place ? before() + place.code : input.value;
    close();
    if (text.trim()) setTriggerValue("picked", text);
  }

  function mark(at) {
    active = (at + shown.length) % shown.length || 0;
    [...list.children].forEach((item, index) => (item.ariaSelected = String(index === active)));
    if (shown.length) input.setAttribute("aria-activedescendant", list.children[active].id);
    else input.removeAttribute("aria-activedescendant");
  }

  function open() {
    const found = search(last());
    shown = found.slice(0, MOST);
    list.replaceChildren(...shown.map((place, index) => {
      const item = Object.assign(document.createElement("li"), { id: `picker-${index}`, role: "option" });
      item.append(place.name, Object.assign(document.createElement("small"), { textContent: place.kind }));
      item.onmousedown = (event) => (event.preventDefault(), pick(place), input.blur());
      return item;
    }));
    if (!key(last())) hint.textContent = "Or type a council, region, NHS board or constituency. Join several with ;";
    else if (POSTCODE.test(key(last()))) hint.textContent = data.postcode;
    else if (!found.length) hint.textContent = "No name starts like that. Press Enter for suggestions.";
    else hint.textContent = found.length > MOST ? `And ${found.length - MOST} more: keep typing.` : "";
    kind.textContent = "";
    drop.hidden = false;
    input.ariaExpanded = "true";
    mark(0);
  }

  input.oninput = open;
  input.onfocus = () => input.select();
  input.onclick = () => drop.hidden && (input.select(), open());
  input.onblur = close;
  input.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) drop.hidden ? open() : mark(active + step);
    else if (event.key === "Escape") close();
    else if (event.key === "Enter" && !drop.hidden) pick(shown[active]);
    else return;
    event.preventDefault();
    if (drop.hidden) input.select();
  };
  if (drop.hidden) {
    close();
    if (document.activeElement === input) input.select();
  } else open();
}
