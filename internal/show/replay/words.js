// The scene's figures, put into words.

const scene = JSON.parse(document.getElementById("replay-data").textContent);

const tenths = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });
const amount = x => tenths.format(x);
const totals = new Intl.NumberFormat("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const minutes = x => x > 0 && x < 0.05 ? "under 0.1 min" : `${amount(x)}\u00a0min`;

function timeOfDay(time) {
  const whole = Math.round(time), days = Math.floor(whole / 1440), within = whole - 1440 * days;
  const two = n => String(n).padStart(2, "0");
  return `${two(Math.floor(within / 60))}:${two(within % 60)}${days > 0 ? "+" : ""}${days || ""}`;
}

const when = time => scene.clock ? timeOfDay(time) : `minute ${amount(time)}`;
const actAt = at => scene.acts.find(act => at <= act.end);
const clockAt = (act, at) => act.from + (act.to - act.from) * (at - act.start) / (act.end - act.start);

function clockWords(at) {
  const act = actAt(at), time = clockAt(act, at);
  if (at === scene.acts.at(-1).end) return "The end: every cost is counted";
  switch (act.name) {
    case "before": return `Up to the issue at ${when(time)}`;
    case "window": return `Submission window: minute ${totals.format(time)} of ${amount(act.to)}`;
    case "deadline": return "The deadline, one step at a time";
    case "issue": return `${when(time)}: the program is issued`;
  }
  if (scene.day.clears === null) return `The day: ${when(time)}`;
  return `${when(time)}: the weather ${time < scene.day.clears ? "lasts" : "has cleared"}`;
}

function flightName(n) {
  const { id, operator } = scene.flights[n];
  return id + (operator && manyOperators ? ` (${operator})` : "");
}
const manyOperators = scene.flights.some(f => f.operator !== scene.flights[0].operator);

function slotWords(step) {
  const route = scene.routes[step.route];
  const slot = route.unlimited ? `route ${route.name} at ${when(step.slot)}` : `the slot at ${when(step.slot)} on route ${route.name}`;
  return `${slot}, with ${step.delay > 0 ? minutes(step.delay) + " of" : "no"} ground delay`;
}

function toldWords([alpha, weight, ...thresholds]) {
  const weighted = weight && weight !== 1 ? `. Its weight, ${weight}, multiplies its costs` : "";
  if (!thresholds.length) return (alpha ? `its price of a minute in the air, ${alpha.toFixed(2)}, but not its routes' costs` : "none of its routes' costs") + weighted;
  const costs = thresholds.flatMap((cost, r) => cost === null ? [] : `${scene.routes[r].name} ${amount(cost)}`);
  return `what each route costs it before any delay: ${costs.join(", ")}${weighted}`;
}

// deed says what a step does to a flight, which is called `it`.
function deed(step, it) {
  switch (step.kind) {
    case "submit": return `${it} submits. The policy is told ${toldWords(step.details)}.`;
    case "revise": return `${it} submits again. The policy is told ${toldWords(step.details)}.`;
    case "assign": return `${it} gets ${slotWords(step)}.` + (scene.day ? "" : ` Its true cost is ${minutes(step.cost)}.`);
    case "exempt": return `${it} is exempt, as it has already left. Its route is ${scene.routes[step.route].name}, and it is due there at ${when(step.slot)}.`;
    case "cancel": return `${it} is cancelled, and costs nothing.`;
    case "slip": return `${it} runs late, and can make no slot before ${when(step.details[0])}.`;
    case "rebook": return `${it} cannot make its slot, and takes ${slotWords(step)}.`;
    case "route_out": return `${it} routes out of the program, and takes ${slotWords(step)}.`;
    case "substitute": return `${it} is swapped by its operator into ${slotWords(step)}.`;
    case "compress": return `the manager moves ${it} up into ${slotWords(step)}.`;
    case "reassign": return `a revision gives ${it} ${slotWords(step)}.`;
    case "leave": return `${it} leaves the gate.`;
    case "hold": return `${it} arrives before a true slot is free, and holds in the air for ${minutes(step.holding)}.`;
    case "pass": return `${it} passes the weather on route ${scene.routes[step.route].name}. Its true cost is ${minutes(step.cost)}.`;
    case "learn": return `the manager learns that the weather clears at ${when(step.details[0])}.`;
    case "plan": return `the manager ${step.act === "before" ? "issues" : "revises"} the program, planning for weather that ` +
      (step.details[0] === null ? "never clears." : `clears at ${when(step.details[0])}.`);
  }
}

function sentence(step, it) {
  const lead = step.act === "window" ? `At minute ${amount(step.time)} of the window` : step.act === "deadline" ? "At the deadline" : `At ${when(step.time)}`;
  return `${step.kind === "exempt" ? "When the program is issued" : lead}, ${deed(step, it)}`;
}
