// The controls, and the loop that draws. Names reach the page only as text.

const part = name => document.getElementById("replay-" + name);
const say = (element, text) => { if (element.textContent !== text) element.textContent = text; };
const add = (parent, tag, text, className = "") => parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));

const seconds = scene.day ? 60 : 20; // that the whole replay takes
const closeUpFlights = 80; // about as many as a close-up holds
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const player = { at: 0, playing: false, picked: -1, centre: (scene.from + scene.to) / 2 };
let lastFrame = null, jump = false;

const sides = scene.policies.slice(0, 2).map((_, i) => {
  const box = part("side").content.firstElementChild.cloneNode(true);
  part("side").parentElement.append(box);
  const [choice, canvas, cost, delay, latest] = [".policy", "canvas", ".cost", ".delay", ".latest"].map(s => box.querySelector(s));
  const side = { run: new Run(i), board: new Board(canvas), cost, delay, latest, lines: [] };
  scene.policies.forEach((policy, p) => choice.add(new Option(policy.name, p, false, p === i)));
  choice.ariaLabel = i ? "Second policy" : "First policy";
  canvas.ariaLabel = "Flights on each route's slots. The up and down arrows pick a flight, whose story follows.";
  choice.addEventListener("change", () => {
    side.run = new Run(+choice.value);
    pick(player.picked);
  });
  canvas.addEventListener("click", event => pick(side.board.nearest(event.offsetX, event.offsetY)));
  canvas.addEventListener("keydown", event => press(event, { ...keys, ...pickingKeys }));
  return side;
});

function pick(flight) {
  part("flight").value = player.picked = flight;
  part("stories").replaceChildren();
  for (const side of sides) {
    side.lines = [];
    if (flight < 0) continue;
    const story = add(part("stories"), "div", "", "story");
    add(story, "b", `Flight ${flightName(flight)} under ${side.run.name}`);
    add(story, "p", `It is scheduled for ${when(scene.flights[flight].scheduled)}.`);
    side.lines = side.run.steps.filter(step => step.flight === flight).map(step => [step, add(story, "p", sentence(step, "it"))]);
  }
  refresh();
}

function pickNext(by) {
  const count = bySchedule.length, place = bySchedule.indexOf(player.picked);
  pick(bySchedule[place < 0 && by < 0 ? count - 1 : (place + by + count) % count]);
}

function play(playing) {
  if (playing && player.at >= length) player.at = 0;
  player.playing = playing;
  say(part("play"), playing ? "Pause" : "Play");
  for (const side of sides) side.latest.ariaLive = playing ? "off" : "polite";
  refresh();
}

function seek(at) {
  player.at = Math.min(Math.max(at, 0), length);
  play(false);
}

const stepForward = () => seek(Math.min(...sides.map(side => side.run.after(player.at) ?? length)));
const stepBack = () => seek(Math.max(...sides.map(side => side.run.before(player.at) ?? 0)));

const keys = {
  " ": () => play(!player.playing), ArrowRight: stepForward, ArrowLeft: stepBack, Home: () => seek(0), End: () => seek(length),
  PageUp: () => seek(player.at + length / 20), PageDown: () => seek(player.at - length / 20),
};
const pickingKeys = { ArrowDown: () => pickNext(1), ArrowUp: () => pickNext(-1), Escape: () => pick(-1) };

function press(event, actions) {
  if (!actions[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  actions[event.key]();
}

// span is the times in view. A close-up follows the picked flight, or else the day's clock.
function span() {
  if (!part("close").checked) return [scene.from, scene.to];
  const width = (scene.to - scene.from) * closeUpFlights / scene.flights.length, act = actAt(player.at);
  if (player.picked >= 0) {
    const times = sides.map(side => side.run.flights[player.picked].held?.slot ?? scene.flights[player.picked].scheduled);
    player.centre = (times[0] + times.at(-1)) / 2;
  } else if (act.name === "day") {
    player.centre = clockAt(act, player.at) + width / 4;
  }
  const from = Math.min(Math.max(player.centre - width / 2, scene.from), scene.to - width);
  return [from, from + width];
}

function show(share) {
  const at = player.at, clock = clockWords(at);
  for (const side of sides) side.run.seek(at);
  const view = { at, picked: player.picked, span: span(), scale: Math.max(...sides.map(side => side.run.scale)) };
  const moving = sides.map(side => side.board.draw(side.run, view, share)).includes(true);
  drawCosts(part("costs"), sides.map(side => side.run), at);
  for (const { run, cost, delay, latest, lines } of sides) {
    const step = run.latest;
    say(cost, totals.format(step?.totalCost ?? 0));
    say(delay, totals.format(step?.totalDelay ?? 0));
    say(latest, step ? sentence(step, step.flight < 0 ? "" : "flight " + flightName(step.flight)) : "No flight has a slot yet.");
    for (const [told, element] of lines) element.classList.toggle("ahead", told.at > at);
  }
  say(part("clock"), clock);
  part("over").style.visibility = sides.some(side => side.board.spots.some(spot => spot.over)) ? "" : "hidden";
  Object.assign(part("scrubber"), { value: at, ariaValueText: clock });
  return moving;
}

function frame(time) {
  const elapsed = Math.min(Math.max(time - lastFrame, 1), 100) / 1000;
  lastFrame = time;
  if (player.playing) player.at = Math.min(player.at + elapsed / seconds * part("speed").value * length, length);
  if (player.playing && player.at === length) play(false);
  const moving = show(jump || calm.matches || part("close").checked ? 1 : 1 - Math.exp(-elapsed / 0.09));
  jump = false;
  if (moving || player.playing) requestAnimationFrame(frame);
  else lastFrame = null;
}

function refresh() {
  if (lastFrame !== null) return;
  lastFrame = performance.now();
  requestAnimationFrame(frame);
}

function redraw() {
  jump = true;
  refresh();
}

for (const n of bySchedule) part("flight").add(new Option(`${flightName(n)}, scheduled for ${when(scene.flights[n].scheduled)}`, n));
part("flight").addEventListener("change", event => pick(+event.target.value));
part("play").addEventListener("click", () => play(!player.playing));
part("next").addEventListener("click", stepForward);
part("back").addEventListener("click", stepBack);
part("scrubber").max = length;
part("scrubber").addEventListener("input", event => seek(+event.target.value));
part("scrubber").addEventListener("keydown", event => press(event, { ...keys, ArrowUp: stepForward, ArrowDown: stepBack }));
part("close").parentElement.hidden = scene.flights.length < 1.5 * closeUpFlights;
part("close").addEventListener("change", redraw);
part("off").hidden = true;
part("player").hidden = false;
show(1);
new ResizeObserver(redraw).observe(part("player"));
