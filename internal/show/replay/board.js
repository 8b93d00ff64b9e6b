// One side's chart: the flights without a slot, above each route's clock.

const lanes = scene.routes.flatMap((route, r) => route.used ? r : []);
const bySchedule = scene.flights.map((_, n) => n).sort((a, b) => scene.flights[a].scheduled - scene.flights[b].scheduled);

class Board {
  constructor(canvas) {
    this.canvas = canvas;
    this.spots = []; // by flight, where it is drawn
  }

  layOut([from, to]) {
    const width = this.width = this.canvas.clientWidth, count = scene.flights.length;
    this.left = 34;
    this.right = width - 10;
    this.cell = Math.min(Math.sqrt(width * (count > 400 ? 44 : 30) / count), 15);
    this.columns = Math.max(Math.floor(width / this.cell), 1);
    this.top = 26 + Math.ceil(count / this.columns) * this.cell + (scene.day ? 18 : 0);
    this.lane = Math.max(Math.min((width < 400 ? 200 : 280) / lanes.length, 180), 66);
    this.bottom = this.top + lanes.length * this.lane;
    this.x = time => this.left + (time - from) / (to - from) * (this.right - this.left);
    const room = (this.right - this.left) / count * (scene.to - scene.from) / (to - from);
    this.radius = Math.max(Math.min(room, 4.5), 1.4);
  }

  foot(route) { return this.top + (lanes.indexOf(route) + 1) * this.lane - 9; }
  rise(wait) { return Math.min(wait / this.scale, 1) * (this.lane - 33); }
  spot(held) { return { x: this.x(held.slot), y: this.foot(held.route) - this.rise(held.delay) }; }

  // draw moves each flight a share of the way to its place, and reports whether any has further to go.
  draw(run, { at, picked, span, scale }, share) {
    this.scale = scale;
    this.layOut(span);
    if (this.width < 60) return false;
    const pen = blank(this.canvas, this.width, this.bottom + 20), act = actAt(at);
    const now = act.name === "day" ? clockAt(act, at) : null;
    write(pen, "Without a slot", 0, 13, { bold: true, fill: ink });
    if (scene.day) this.drawWeather(pen, run.plan);
    this.drawAxis(pen, span);
    lanes.forEach(r => this.drawRoute(pen, r, scene.slots[run.plan?.details[1] ?? 0][r], !scene.day || run.plan));
    if (now !== null && this.shows(this.x(now))) line(pen, ink, 1.5, this.x(now), this.top, this.x(now), this.bottom);
    const moving = this.move(run, now, share);
    run.flights.forEach((flight, n) => this.drawWait(pen, flight, this.spots[n]));
    run.flights.forEach((flight, n) => this.drawFlight(pen, flight, this.spots[n], at));
    const spot = this.spots[picked];
    if (spot && !spot.hidden) circle(pen, spot.x, spot.y, this.radius + 4, null, ink, 2);
    return moving;
  }

  shows(x) { return x >= this.left - 1 && x <= this.right + 1; }

  drawWeather(pen, plan) {
    const within = time => time === null ? this.right : Math.min(Math.max(this.x(time), this.left), this.right);
    const clears = scene.day.clears;
    if (clears === null) return;
    pen.fillStyle = "#f6efe0";
    pen.fillRect(this.left, this.top, within(clears) - this.left, this.bottom - this.top);
    write(pen, `weather until ${when(clears)}`, this.left, this.top - 5, { fill: "#7a5c14" });
    if (!plan) return;
    const planned = plan.details[0];
    write(pen, `┆ planned: ${planned === null ? "never" : when(planned)}`, this.right, this.top - 5, { align: "right" });
    if (planned === null || !this.shows(this.x(planned))) return;
    pen.setLineDash([4, 3]);
    line(pen, quiet, 1, this.x(planned), this.top, this.x(planned), this.bottom);
    pen.setLineDash([]);
  }

  drawAxis(pen, [from, to]) {
    const step = roundUp((to - from) * 62 / (this.right - this.left), scene.clock);
    for (let k = Math.ceil(from / step), drawn = 0; k * step <= to && drawn < 50; k++, drawn++) {
      const x = this.x(k * step), label = scene.clock ? timeOfDay(k * step) : amount(k * step) + (drawn ? "" : " min");
      line(pen, "#1c212612", 1, x, this.top, x, this.bottom);
      if (x < this.width - 3.7 * label.length) write(pen, label, x, this.bottom + 15, { align: "center" });
    }
  }

  drawRoute(pen, r, slots, planned) {
    const route = scene.routes[r], foot = this.foot(r), head = foot - this.lane + 24;
    const note = [route.extraTime ? `${route.extraTime > 0 ? "+" : ""}${amount(route.extraTime)} min in the air` : "", route.unlimited ? "needs no slot" : ""].filter(Boolean).join(", ");
    const taken = write(pen, route.name, this.left + 3, head, { bold: true, fill: ink, room: this.width / 2 - this.left });
    write(pen, note, this.left + taken + 11, head, { room: this.right - this.left - taken - 11 });
    const mark = Math.max(roundUp(this.scale / 2.5), 1), y = foot - this.rise(mark);
    line(pen, "#1c212612", 1, this.left, y, this.right, y);
    write(pen, amount(mark), this.left - 6, y + 4, { align: "right", room: this.left - 4 });
    if (r === lanes[0]) write(pen, "min", this.left - 6, y - 10, { align: "right" });
    if (foot - y > 13) write(pen, "0", this.left - 6, foot + 4, { align: "right" });
    line(pen, rule, 1, this.left, foot, this.right, foot);
    if (route.unlimited || !planned) return;
    pen.fillStyle = colour.slot;
    if (!slots) return pen.fillRect(this.left, foot + 1, this.right - this.left, 5);
    const thickness = Math.min(this.radius / 3, 1);
    for (const x of slots.map(this.x)) if (this.shows(x)) pen.fillRect(x - thickness / 2, foot + 1, thickness, 5);
  }

  move(run, now, share) {
    let moving = false;
    bySchedule.forEach((n, place) => {
      const { held, status } = run.flights[n];
      const goal = held ? this.spot(held) : { x: (place % this.columns + 0.5) * this.cell, y: 20 + (Math.floor(place / this.columns) + 0.5) * this.cell };
      const delay = held?.delay ?? 0;
      const wait = delay + (status === "holding" ? Math.min(Math.max(now - held.slot, 0), held.holding) : held?.holding ?? 0);
      const holding = this.rise(wait) - this.rise(delay);
      goal.y -= holding;
      const spot = this.spots[n] ??= goal, gap = Math.hypot(goal.x - spot.x, goal.y - spot.y);
      const part = gap < 0.5 ? 1 : share;
      spot.x += (goal.x - spot.x) * part;
      spot.y += (goal.y - spot.y) * part;
      Object.assign(spot, { holding, over: wait > this.scale + 0.01, hidden: held && !this.shows(goal.x), near: gap * (1 - part) < 8 });
      moving ||= part < 1;
    });
    return moving;
  }

  drawWait(pen, { held, status }, spot) {
    if (!held || spot.hidden || !spot.near) return;
    const { x, y } = this.spot(held), width = this.radius * 0.55;
    pen.globalAlpha = 0.4;
    pen.fillStyle = colour[status === "holding" ? "flying" : status];
    pen.fillRect(x - width / 2, y, width, this.foot(held.route) - y);
    pen.globalAlpha = 0.8;
    if (spot.holding) Object.assign(pen, { fillStyle: colour.holding }).fillRect(x - width / 2, y, width, -spot.holding);
    pen.globalAlpha = 1;
  }

  drawFlight(pen, { held, status, move }, { x, y, hidden, over }, at) {
    if (hidden) return;
    const radius = held ? this.radius : Math.min(this.cell * 0.36, 4.5);
    if (status === "cancelled") {
      line(pen, colour.cancelled, radius / 2.5, x - radius, y - radius, x + radius, y + radius);
      line(pen, colour.cancelled, radius / 2.5, x - radius, y + radius, x + radius, y - radius);
    } else if (status === "idle") {
      circle(pen, x, y, radius - 0.3, null, colour.idle, Math.min(radius / 3, 1));
    } else if (over) {
      triangle(pen, x, y, radius + 1.5, colour[status]);
    } else if (radius < 1.5) { // at this size a square looks the same, and is much quicker
      Object.assign(pen, { fillStyle: colour[status] }).fillRect(x - 1.2, y - 1.2, 2.4, 2.4);
    } else {
      circle(pen, x, y, radius, colour[status]);
    }
    const fresh = move ? 1 - (at - move.at) / (length * 0.02) : 0;
    if (fresh <= 0 || at === length) return;
    const from = this.spot(move.from);
    pen.globalAlpha = fresh * 0.45;
    if (this.shows(from.x)) line(pen, colour.moved, Math.min(radius / 2, 1), from.x, from.y, x, y);
    pen.globalAlpha = fresh;
    circle(pen, x, y, radius * 1.5, null, colour.moved, radius / 2);
    pen.globalAlpha = 1;
  }

  // nearest is the flight within a finger's reach of a point, or -1.
  nearest(x, y) {
    let best = -1, least = 24;
    this.spots.forEach((spot, n) => {
      const gap = Math.hypot(spot.x - x, spot.y - y);
      if (!spot.hidden && gap < least) [best, least] = [n, gap];
    });
    return best;
  }
}
