// Lloyd's step in the plane, as LloydStep and CenterStep take it, and a board on which to drag its start.
const distance2 = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;

function relabel(points, centres) {
  let cost = 0;
  const labels = points.map((point) => {
    let nearest = 0;
    for (let h = 1; h < centres.length; h++) {
      if (distance2(point, centres[h]) < distance2(point, centres[nearest])) nearest = h;
    }
    cost += distance2(point, centres[nearest]);
    return nearest;
  });
  return { centres, labels, cost, settled: false };
}

function step(points, state) {
  const sums = state.centres.map(() => [0, 0, 0]);
  points.forEach((point, i) => {
    const sum = sums[state.labels[i]];
    sum[0] += point[0];
    sum[1] += point[1];
    sum[2]++;
  });
  const centres = sums.map(([x, y, size]) => (size ? [x / size, y / size] : null));
  // An empty cluster takes the point that is served worst.
  let far = centres.includes(null) ? points.map((point, i) => distance2(point, centres[state.labels[i]])) : [];
  for (let h = centres.indexOf(null); h >= 0; h = centres.indexOf(null)) {
    centres[h] = points[far.indexOf(Math.max(...far))];
    far = far.map((old, i) => Math.min(old, distance2(points[i], centres[h])));
  }
  const next = relabel(points, centres);
  next.settled = next.labels.every((label, i) => label === state.labels[i]);
  return next;
}

function finalCost(points, centres) {
  let state = relabel(points, centres);
  for (let steps = 0; steps < 300 && !state.settled; steps++) state = step(points, state);
  return state.cost;
}

// biome-ignore lint/correctness/noUnusedVariables: the page that holds this script calls it.
function playground(root, scene) {
  const [width, height, cell] = [720, 480, 10];
  const [left, bottom, across, up] = scene.view;
  const columns = width / cell;
  const pixel = ([x, y]) => [((x - left) / across) * width, height - ((y - bottom) / up) * height];
  const rows = height / cell;
  const within = (value, count) => Math.max(0, Math.min(count - 1, Math.floor(value / cell)));
  const squareAt = ([x, y]) => within(y, rows) * columns + within(x, columns);
  // A centre has one place in each square, so a run ends at the square's colour: its first place, or else the middle.
  const placeIn = (square, h) =>
    square === squareAt(pixel(scene.start[h]))
      ? scene.start[h]
      : [left + (((square % columns) + 0.5) / columns) * across, bottom + (1 - (Math.floor(square / columns) + 0.5) / rows) * up];
  const number = (value) => String(Number(value.toPrecision(4)));
  const add = (parent, tag, style, text = "") => {
    const child = parent.appendChild(document.createElement(tag));
    child.style.cssText = style;
    child.textContent = text;
    return child;
  };

  root.replaceChildren();
  root.style.cssText = `max-width:${width}px;font:13px/1.5 sans-serif`;
  // Otherwise JupyterLab would take the arrow keys for itself.
  root.dataset.lmSuppressShortcuts = "true";
  const bar = add(root, "div", "display:flex;gap:8px;align-items:center;flex-wrap:wrap;margin-bottom:6px");
  const board = add(root, "div", "position:relative;isolation:isolate;outline:1px solid #888;background:#fff");
  const canvas = add(board, "canvas", "display:block;width:100%");
  const legend = add(root, "div", "margin-top:6px;min-height:1.5em");
  const help = `Drag a centre, or move it with the arrow keys. A small square marks where a centre started, and a line its
    path. Across: ${scene.axes[0]}; up: ${scene.axes[1]}.`;
  add(root, "div", "opacity:.75", `${help} ${scene.remark}`);
  Object.assign(canvas, { width: 2 * width, height: 2 * height });
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);

  let start = scene.start;
  let path = [];
  let inHand = 0;
  let basin = [];
  let runTimer;
  let basinTimer;
  const now = () => path[path.length - 1];

  function draw() {
    pen.clearRect(0, 0, width, height);
    basin.forEach((rank, at) => {
      pen.fillStyle = scene.basinColours[rank];
      pen.fillRect((at % columns) * cell, Math.floor(at / columns) * cell, cell, cell);
    });
    pen.strokeStyle = "#222";
    pen.lineWidth = 0.5;
    scene.points.forEach((point, i) => {
      pen.fillStyle = scene.colours[now().labels[i]];
      pen.beginPath();
      pen.arc(...pixel(point), 3, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    });
    pen.lineWidth = 2;
    handles.forEach((handle, h) => {
      pen.beginPath();
      for (const state of path) pen.lineTo(...pixel(state.centres[h]));
      pen.stroke();
      pen.strokeRect(...pixel(start[h]).map((at) => at - 3), 6, 6);
      const [x, y] = pixel(now().centres[h]);
      Object.assign(handle.style, { left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` });
      Object.assign(handle.style, h === inHand ? { borderWidth: "4px", zIndex: 1 } : { borderWidth: "1px", zIndex: 0 });
    });
    status.textContent = `Step ${path.length - 1}, cost ${number(now().cost)}${now().settled ? ": converged" : ""}`;
    Object.assign(root.dataset, { start: JSON.stringify(start), labels: now().labels.join() });
  }

  // A row at a time, so that the hand is never kept waiting. Only the other centres decide it.
  function shade(costs = []) {
    clearTimeout(basinTimer);
    for (let column = 0; column < columns; column++) {
      const place = placeIn(costs.length, inHand);
      costs.push(finalCost(scene.points, start.map((centre, h) => (h === inHand ? place : centre))));
    }
    const minima = [];
    for (const cost of [...costs].sort((a, b) => a - b)) {
      const isNew = !(cost <= (1 + scene.sameCost) * minima[minima.length - 1]);
      if (isNew && minima.length < scene.basinColours.length) minima.push(cost);
    }
    basin = costs.map((cost) => minima.filter((least) => least <= cost).length - 1);
    legend.textContent = `From each place of centre ${inHand}, the run ends at a cost of `;
    minima.forEach((cost, rank) => {
      const most = Math.max(...costs.filter((_, square) => basin[square] === rank));
      const style = `background:${scene.basinColours[rank]};color:#222;padding:1px 6px;margin:2px;display:inline-block`;
      add(legend, "span", style, [...new Set([number(cost), number(most)])].join(" to "));
    });
    draw();
    const busy = costs.length < rows * columns;
    root.setAttribute("aria-busy", busy);
    if (busy) basinTimer = setTimeout(shade, 0, costs);
  }

  function reset() {
    clearTimeout(runTimer);
    path = [relabel(scene.points, start)];
    draw();
  }

  function advance(again) {
    clearTimeout(runTimer);
    if (!now().settled) path.push(step(scene.points, now()));
    draw();
    if (again && !now().settled) runTimer = setTimeout(advance, 200, true);
  }

  function take(h) {
    if (h !== inHand) {
      inHand = h;
      shade();
    }
  }

  function move(h, x, y) {
    take(h);
    start = start.map((centre, other) => (other === h ? placeIn(squareAt([x, y]), h) : centre));
    reset();
  }

  for (const [name, action] of Object.entries({ Step: () => advance(false), Run: () => advance(true), Reset: reset })) {
    const style = "font:inherit;color:inherit;background:none;border:1px solid #888;border-radius:4px;padding:4px 14px";
    add(bar, "button", `${style};cursor:pointer`, name).onclick = action;
  }
  const status = add(bar, "output", "");
  const handles = start.map((_, h) => {
    const look = `background:${scene.colours[h]};color:#fff;border:solid;border-radius:50%;font:bold 13px sans-serif`;
    const shape = "position:absolute;width:30px;height:30px;padding:0;transform:translate(-50%,-50%)";
    const handle = add(board, "button", `${look};${shape};box-shadow:0 0 0 1px #222;touch-action:none;cursor:grab`, h);
    handle.setAttribute("aria-label", `Centre ${h}`);
    let pressed = null;
    handle.onclick = () => take(h);
    handle.onpointerdown = (event) => {
      handle.setPointerCapture(event.pointerId);
      pressed = [event.clientX, event.clientY];
      take(h);
    };
    handle.onpointermove = (event) => {
      // A hand that trembles in a click must not replace the start.
      const isClick = pressed && distance2(pressed, [event.clientX, event.clientY]) < 5 ** 2;
      if (handle.hasPointerCapture(event.pointerId) && !isClick) {
        pressed = null;
        const box = canvas.getBoundingClientRect();
        const zoom = width / box.width;
        move(h, (event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom);
      }
    };
    handle.onkeydown = (event) => {
      const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      if (way) {
        event.preventDefault();
        event.stopPropagation();
        const [x, y] = pixel(start[h]);
        move(h, x + cell * way[0], y + cell * way[1]);
      }
    };
    return handle;
  });
  reset();
  shade();
}
