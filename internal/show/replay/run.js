// A policy's steps, and where they have left each flight at a place on the scrubber.

const length = scene.acts.at(-1).end;
const statusAfter = {
  submit: "waiting", assign: "placed", exempt: "flying", leave: "flying", hold: "holding", pass: "passed", cancel: "cancelled",
};
const moveKinds = new Set(["rebook", "route_out", "substitute", "compress", "reassign"]);

const stepsByPolicy = scene.policies.map(policy => policy.steps.map(
  ([at, kind, flight, route, time, slot, delay, holding, cost, totalCost, totalDelay, ...details]) =>
    ({ at, act: actAt(at).name, kind: scene.kinds[kind], flight, route, time, slot, delay, holding, cost, totalCost, totalDelay, details })));

class Run {
  constructor(policy) {
    this.name = scene.policies[policy].name;
    this.scale = scene.policies[policy].scale;
    this.steps = stepsByPolicy[policy];
    this.rewind();
  }

  rewind() {
    this.done = 0;
    this.plan = null;
    // held is the step that gave a flight its slot; move, its last change of slot.
    this.flights = scene.flights.map(() => ({ status: "idle", held: null, move: null }));
  }

  get latest() { return this.steps[this.done - 1]; }

  seek(at) {
    if (this.latest?.at > at) this.rewind();
    while (this.steps[this.done]?.at <= at) this.take(this.steps[this.done++]);
  }

  take(step) {
    if (step.kind === "plan") this.plan = step;
    if (step.flight < 0) return;
    const flight = this.flights[step.flight];
    flight.status = statusAfter[step.kind] ?? flight.status;
    if (moveKinds.has(step.kind)) flight.move = { from: flight.held, at: step.at };
    if (step.route >= 0) flight.held = step;
    if (step.kind === "cancel") flight.held = flight.move = null;
  }

  // after and before are the places of the nearest steps; undefined if there is none.
  after(at) { return this.steps.find(step => step.at > at)?.at; }
  before(at) { return this.steps.findLast(step => step.at < at)?.at; }
}
