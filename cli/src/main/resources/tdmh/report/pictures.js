// Highlights a stream, a node, a slot or a finding in the graph, the chart and the tables at once.
(() => {
  "use strict";
  const SVG = "http://www.w3.org/2000/svg";
  const NODE_RADIUS = 18;
  const MOST_NAMED = 8;
  const HINT = "Choose a stream, a node or a slot here, in a picture or in a table.";
  const byId = (id) => document.getElementById(id);
  const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];

  const root = byId("pictures");
  const data = JSON.parse(root.querySelector("script").textContent);
  const graph = root.querySelector("#graph .frame svg");
  const chartFrame = root.querySelector("#chart .frame");
  const charts = all("svg", chartFrame);
  const viewport = new Viewport(graph);
  const inputs = {stream: byId("choose-stream"), node: byId("choose-node"), slot: byId("choose-slot")};
  const placeOf = (element) => {
    const {e, f} = element.transform.baseVal.getItem(0).matrix;
    return {x: e, y: f};
  };
  const step = (start, length, angle) => ({x: start.x + length * Math.cos(angle), y: start.y + length * Math.sin(angle)});
  const nodes = all(".node", graph).map((element) => ({element, ...placeOf(element)}));
  const boxesOf = (chart) =>
    all(".box", chart).map((element) => {
      const [stream, path, tx, rx, slot, offset] = element.dataset.box.split(" ").map(Number);
      return {element, stream, path, tx, rx, slot, offset};
    });
  const boxes = charts.map(boxesOf);
  let shown = 0;
  let current = null;

  const offsetText = (hop) => (data.channels > 1 ? `, offset ${hop.offset}` : "");
  const hopText = (hop) => `${data.nodes[hop.tx]} \u2192 ${data.nodes[hop.rx]} (${data.streams[hop.stream].id}${offsetText(hop)})`;
  const slotsText = (route) =>
    route.length === 0 ? "empty" : route.length === 3 ? `slot ${route[2]}` : `slots ${route[2]} to ${route.at(-1)}`;
  const columnOf = (slot) => charts[shown].querySelector(`.column[data-slot="${slot}"]`);
  const hopsOf = (stream) =>
    (data.streams[stream]?.routes ?? []).flatMap((route, path) =>
      route.flatMap((tx, i) => (i % 3 ? [] : [{stream, path, tx, rx: route[i + 1]}])));

  // Each of these describes a choice: its words, what to mark, and which boxes belong to it.
  const choices = {
    stream(stream) {
      const {id, summary, ends, routes} = data.streams[stream];
      const undrawn = routes.length > 0 && !boxes[0].some((box) => box.stream === stream);
      const paths = routes.slice(0, 3).map((route, path) => `Path ${path + 1}: ${slotsText(route)}.`);
      if (routes.length > paths.length) paths.push(`It has ${routes.length} paths in all.`);
      const text = [`${id}: ${summary}`, ...paths, undrawn ? "Its slots are not among those drawn." : ""].join(" ");
      return {text, streams: [stream], nodes: ends, hops: hopsOf(stream), has: (box) => box.stream === stream};
    },
    node(node) {
      const touches = (hop) => hop.tx === node || hop.rx === node;
      const hops = data.streams.flatMap((_, stream) => hopsOf(stream).filter(touches));
      const count = new Set(hops.map((hop) => hop.stream)).size;
      const text = `Node ${data.nodes[node]} takes part in ${count} stream${count === 1 ? "" : "s"}.`;
      return {text, row: node, nodes: [node], hops, has: touches};
    },
    slot(given) {
      const slot = given % data.superframeSlots;
      const ms = Math.floor(slot / data.slotsPerTile) * data.tileMs + (slot % data.slotsPerTile) * data.slotMs;
      const hops = boxes[0].filter((box) => box.slot === slot);
      const parts = hops.slice(0, MOST_NAMED).map(hopText);
      if (hops.length > MOST_NAMED) parts.push(`and ${hops.length - MOST_NAMED} more`);
      if (columnOf(slot)?.matches(".control")) parts.unshift(data.controlSlotName);
      const text = `Slot ${slot}, at ${ms} ms${columnOf(slot) ? `: ${parts.join(", ") || "idle"}` : ""}.`;
      return {text, slot, hops, has: (box) => box.slot === slot};
    },
    spot(json) {
      const spot = JSON.parse(json);
      const named = spot.hops.map(([stream, path, tx, rx]) => ({stream, path, tx, rx}));
      const isNamed = (box) => named.some((hop) => hop.stream === box.stream && hop.tx === box.tx && hop.rx === box.rx);
      if (named.length > 0) return {...spot, hops: named, has: (box) => box.slot === spot.slot && isNamed(box)};
      const has = (box) => (spot.streams.length > 0 ? spot.streams.includes(box.stream) : spot.nodes.includes(box.tx));
      return {...spot, hops: spot.streams.flatMap(hopsOf), has};
    },
  };

  function draw(classes, outline) {
    const path = graph.querySelector(".overlay").appendChild(document.createElementNS(SVG, "path"));
    path.setAttribute("class", classes);
    path.setAttribute("d", outline);
  }

  /** Each path bows out by its own amount, so that copies over one link all show. */
  function drawArrow({tx, rx, path}) {
    const [from, to] = [nodes[tx], nodes[rx]];
    if (!from || !to || from === to) return;
    const bow = [0.08, -0.16, 0.32][path % 3];
    const bend = {x: (from.x + to.x) / 2 - bow * (to.y - from.y), y: (from.y + to.y) / 2 + bow * (to.x - from.x)};
    const back = Math.atan2(bend.y - to.y, bend.x - to.x);
    const tail = step(from, NODE_RADIUS - 2, Math.atan2(bend.y - from.y, bend.x - from.x));
    const tip = step(to, NODE_RADIUS + 1, back);
    const [left, right] = [step(tip, 10, back - 0.5), step(tip, 10, back + 0.5)];
    draw(`arrow path${path % 3}`, `M${tail.x} ${tail.y}Q${bend.x} ${bend.y} ${tip.x} ${tip.y}`);
    draw(`arrow head path${path % 3}`, `M${left.x} ${left.y}L${tip.x} ${tip.y}L${right.x} ${right.y}`);
  }

  function drawCrossedLink([a, b]) {
    const [from, to] = [nodes[a], nodes[b]];
    if (!from || !to) return;
    const cross = `M${(from.x + to.x) / 2 - 8} ${(from.y + to.y) / 2 - 8}l16 16m0-16l-16 16`;
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const [start, end] = [step(from, NODE_RADIUS, angle), step(to, -NODE_RADIUS, angle)];
    draw("link fault", `M${start.x} ${start.y}L${end.x} ${end.y}${cross}`);
  }

  /** Scrolls the chart, and only the chart, to the first box or else the column of the choice. */
  function scrollChart() {
    const box = boxes[shown].find((each) => each.element.matches(".on"));
    const column = columnOf(current?.slot);
    const place = box ? placeOf(box.element) : column && {x: column.x.baseVal.value, y: chartFrame.scrollTop + 40};
    if (!place) return;
    const side = charts[shown].querySelector(".corner rect").width.baseVal.value;
    const {scrollLeft, scrollTop, clientWidth, clientHeight} = chartFrame;
    if (place.x < scrollLeft + side || place.x > scrollLeft + clientWidth - 30) chartFrame.scrollLeft = place.x - side - 70;
    if (place.y < scrollTop + 38 || place.y > scrollTop + clientHeight - 40) chartFrame.scrollTop = place.y - 80;
  }

  function choose(kind, value) {
    for (const element of all(".on")) element.classList.remove("on");
    graph.querySelector(".overlay").replaceChildren();
    for (const [name, input] of Object.entries(inputs)) input.value = name === kind ? value : "";
    current = kind ? {streams: [], nodes: [], links: [], slot: null, ...choices[kind](value)} : null;
    for (const svg of [graph, ...charts]) svg.classList.toggle("chosen", current !== null);
    const undrawn = current !== null && current.slot !== null && !columnOf(current.slot);
    const advice = undrawn ? ` The chart does not reach this slot; tdmh report --first-slot ${current.slot} draws it.` : "";
    byId("choice").textContent = (current?.text ?? HINT) + advice;
    if (!current) return viewport.fit();

    const mark = (elements) => elements.forEach((element) => element.classList.add("on"));
    const involved = [...new Set([...current.nodes, ...current.hops.flatMap((hop) => [hop.tx, hop.rx])])];
    const places = involved.map((node) => nodes[node]).filter(Boolean);
    mark(places.map((place) => place.element));
    mark(boxes.flat().filter(current.has).map((box) => box.element));
    mark(current.streams.flatMap((stream) => all(`[data-stream="${stream}"]`)));
    mark(all(`[data-node="${current.row}"], [data-slot="${current.slot}"]`));
    new Map(current.hops.map((hop) => [`${hop.tx} ${hop.rx} ${hop.path}`, hop])).forEach(drawArrow);
    current.links.forEach(drawCrossedLink);
    viewport.frame(places);
    scrollChart();
  }

  function showChart(index) {
    shown = index;
    charts.forEach((chart, i) => chart.toggleAttribute("hidden", i !== index));
    ["by-stream", "by-node"].forEach((id, i) => byId(id).setAttribute("aria-pressed", i === index));
    scrollChart();
    pinHeadings();
  }

  function pinHeadings(chart = charts[shown], left = chartFrame.scrollLeft, top = chartFrame.scrollTop) {
    for (const [selector, x, y] of [[".side", left, 0], [".top", 0, top], [".corner", left, top]]) {
      chart.querySelector(selector).setAttribute("transform", `translate(${x} ${y})`);
    }
  }

  /** Saves a picture as it is highlighted now. */
  function save(svg, name) {
    const copy = svg.cloneNode(true);
    copy.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
    copy.style.background = "#fff";
    if (svg !== graph) pinHeadings(copy, 0, 0);
    const style = copy.appendChild(document.createElementNS(SVG, "style"));
    style.textContent = all("head style").find((sheet) => sheet.textContent.includes(".drawing {")).textContent;
    const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], {type: "image/svg+xml"}));
    Object.assign(document.createElement("a"), {href, download: name}).click();
  }

  document.addEventListener("click", (event) => {
    const target = event.target.closest("[data-box], [data-stream], [data-node], [data-slot], [data-spot]");
    if (!target) return;
    const [kind, value] = Object.entries(target.dataset)[0];
    if (kind === "box") choose("stream", parseInt(value, 10));
    else choose(kind, kind === "spot" ? value : Number(value));
    if (target.matches(".pick")) {
      target.classList.add("on");
      root.scrollIntoView({block: "nearest"});
    }
  });
  chartFrame.addEventListener("pointerover", (event) => {
    const box = boxes[shown].find((each) => each.element === event.target.parentNode);
    chartFrame.title = box ? `Slot ${box.slot}, path ${box.path + 1}: ${hopText(box)}` : "";
  });
  chartFrame.addEventListener("scroll", () => pinHeadings());
  document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
  window.addEventListener("beforeprint", () => choose(null));
  for (const [kind, input] of Object.entries(inputs)) {
    input.addEventListener("input", () => {
      if (/^\d+$/.test(input.value)) choose(kind, Number(input.value));
      else choose(null);
    });
  }
  const buttons = {
    "clear": () => choose(null),
    "zoom-in": () => viewport.zoom(1),
    "zoom-out": () => viewport.zoom(-1),
    "zoom-fit": () => viewport.fit(),
    "by-stream": () => showChart(0),
    "by-node": () => showChart(1),
    "save-graph": () => save(graph, "network.svg"),
    "save-chart": () => save(charts[shown], "slots.svg"),
  };
  for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);

  for (const [select, names] of [[inputs.stream, data.streams.map((stream) => stream.id)], [inputs.node, data.nodes]]) {
    select.add(new Option("none", ""));
    names.forEach((name, number) => select.add(new Option(name, number)));
  }
  // A long flood or idle slots could fill the whole first view.
  const firstX = boxes[0].length > 0 ? Math.min(...boxes[0].map((box) => placeOf(box.element).x)) : 0;
  const sideWidth = charts[0].querySelector(".corner rect").width.baseVal.value;
  if (firstX > 0.6 * chartFrame.clientWidth) chartFrame.scrollLeft = firstX - sideWidth - 42;
  root.classList.toggle("large", nodes.length > 20 || charts[0].height.baseVal.value > 400);
  choose(null);
})();
