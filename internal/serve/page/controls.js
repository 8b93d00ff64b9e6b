// The controls, and the changes made with them. Users' names are only ever set as text.

const $ = id => document.getElementById(id);
const copyOf = template => $(template).content.firstElementChild.cloneNode(true);
const keyOf = setting => setting.match(/^(?:"[^"]*"|'[^']*'|[^=])*/)[0].trim().toLowerCase();

// changes are oldest first, as a later -set wins. Each has its setting, and says if it was typed.
let changes = JSON.parse(sessionStorage.getItem("changes")) ?? [];
let listed = []; // the policies that are ticked, in order
let lastKey = "";
let changed = () => {};
const sliders = new Map(); // by key
const choices = new Map(); // by name

export const settings = () => changes.map(change => change.setting);
export const onChange = listener => { changed = listener; };

function drop(setting) {
  changes = changes.filter(change => keyOf(change.setting) !== keyOf(setting));
}

function set(setting, typed = false) {
  drop(setting);
  changes.push({ setting, typed });
  lastKey = keyOf(setting);
}

function commit() {
  sessionStorage.setItem("changes", JSON.stringify(changes));
  showChanges();
  changed();
}

// controlOf is the slider or the list of policies that stands for a change, if one does.
function controlOf({ setting, typed }) {
  const key = keyOf(setting);
  const ofPolicies = key === "policies" || [...choices.values()].some(({ choice }) => choice.without === setting);
  return typed ? undefined : sliders.get(key) ?? (ofPolicies && choices.size ? $("policies") : undefined);
}

// showChanges marks the sliders that were moved, and lists the changes that have no other control.
function showChanges() {
  $("reset").disabled = changes.length === 0;
  for (const [key, slider] of sliders) {
    slider.classList.toggle("changed", changes.some(change => keyOf(change.setting) === key));
  }
  const others = changes.filter(change => !controlOf(change)).map(change => change.setting);
  if (others.join("\n") !== [...$("overlays").children].map(item => item.dataset.setting).join("\n")) {
    $("overlays").replaceChildren(...others.map(newOverlay));
  }
}

function newOverlay(setting) {
  const item = copyOf("change");
  const [edit, remove] = item.querySelectorAll("button");
  item.dataset.setting = edit.textContent = setting;
  remove.setAttribute("aria-label", "Remove " + setting);
  edit.onclick = () => {
    $("setting").value = setting;
    $("setting").focus();
  };
  remove.onclick = () => {
    drop(setting);
    commit();
  };
  return item;
}

let made = 0;

function newSlider({ key, label }) {
  const slider = copyOf("slider");
  const [name, range, box] = slider.children;
  slider.dataset.key = name.title = key;
  name.textContent = label;
  name.htmlFor = range.id = "slider" + made++;
  box.setAttribute("aria-label", label);
  range.oninput = () => {
    box.value = range.value;
    set(key + "=" + range.value);
    commit();
  };
  box.oninput = () => { box.dataset.unsent = "true"; };
  box.onblur = () => { delete box.dataset.unsent; };
  box.onchange = () => {
    delete box.dataset.unsent;
    if (box.value.trim()) {
      set(key + "=" + box.value.trim());
    } else {
      drop(key);
    }
    commit();
  };
  return slider;
}

// arrange leaves alone the children that are in their places, since moving one would end a drag.
function arrange(parent, children) {
  [...parent.children].filter(child => !children.includes(child)).forEach(child => child.remove());
  children.forEach((child, i) => {
    if (parent.children[i] !== child) {
      parent.insertBefore(child, parent.children[i] ?? null);
    }
  });
}

const headings = new Map();

function showSliders(offered) {
  const before = new Map(sliders), rows = new Set();
  sliders.clear();
  for (const offer of offered) {
    const { key, group, value, min, max, step } = offer;
    if (!headings.has(group)) {
      headings.set(group, Object.assign(document.createElement("h2"), { textContent: group }));
    }
    const slider = before.get(keyOf(key)) ?? newSlider(offer);
    const [, range, box] = slider.children;
    Object.assign(range, { min, step, max: range.matches(":active") ? range.max : max, value });
    if (!box.dataset.unsent) {
      box.value = value;
    }
    sliders.set(keyOf(key), slider);
    rows.add(headings.get(group)).add(slider);
  }
  arrange($("sliders"), [...rows]);
}

function newChoice(choice) {
  const label = copyOf("choice");
  const [box, name] = label.children;
  name.textContent = choice.name;
  box.onchange = () => {
    const { with: ticked, without: unticked } = choices.get(choice.name).choice;
    const [needed, needless] = box.checked ? [ticked, unticked] : [unticked, ticked];
    if (needless) drop(needless);
    if (needed) set(needed);
    listed = listed.filter(other => other !== choice.name).concat(box.checked ? [choice.name] : []);
    set("policies=" + JSON.stringify(listed));
    commit();
  };
  return label;
}

function showChoices(offered) {
  const before = new Map(choices);
  choices.clear();
  for (const choice of offered) {
    const label = before.get(choice.name)?.label ?? newChoice(choice);
    label.title = choice.about;
    label.firstElementChild.checked = listed.includes(choice.name);
    choices.set(choice.name, { choice, label });
  }
  arrange($("choices"), [...choices.values()].map(({ label }) => label));
  $("policies").hidden = choices.size === 0;
}

export function showControls(controls) {
  document.title = controls.name + " · desim live";
  listed = controls.listed ?? [];
  showSliders(controls.sliders);
  showChoices(controls.choices);
  showChanges();
}

export function clearFaults() {
  document.querySelectorAll("aside .fault").forEach(fault => { fault.textContent = ""; });
}

// showFault puts a message beside the control of the setting behind it, or else of the latest change.
export function showFault(message, index = -1) {
  clearFaults();
  const change = changes[index] ?? changes.find(({ setting }) => keyOf(setting) === lastKey);
  const control = change && (controlOf(change) ?? [...$("overlays").children].find(item => item.dataset.setting === change.setting));
  const fault = control?.querySelector(".fault") ?? $("fault");
  fault.textContent = message;
  $("fold").setAttribute("aria-expanded", true);
  if (!document.querySelector("[type=range]:active")) {
    fault.scrollIntoView({ block: "nearest" });
  }
}

$("overlay").onsubmit = event => {
  event.preventDefault();
  if ($("setting").value.trim()) {
    set($("setting").value.trim(), true);
    $("setting").value = "";
    commit();
  }
};
$("reset").onclick = () => {
  changes = [];
  commit();
};
$("fold").onclick = () => $("fold").setAttribute("aria-expanded", $("fold").getAttribute("aria-expanded") === "false");
showChanges();
