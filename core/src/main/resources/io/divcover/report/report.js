
const dataOf = (card) => JSON.parse(card.querySelector("script").textContent);

/** Links the barcode, the diagram and the list of cycles: a choice in one shows in all. */
function linkCycles(cloud) {
  const card = cloud.querySelector(".where");
  if (!card) {
    return;
  }
  const svg = card.querySelector(".projection");
  const projection = svg && new Projection(svg, dataOf(card));
  const list = card.querySelector("select");
  const marks = [...cloud.querySelectorAll("[data-bar]")];
  const choose = (bar) => {
    marks.forEach((mark) => mark.classList.toggle("chosen", mark.dataset.bar === bar));
    if (list) {
      list.value = bar;
    }
    const hole = projection?.data.holes.find((hole) => hole.bar === bar);
    card.querySelector(".place").textContent =
      [hole?.title, list?.selectedOptions[0]?.dataset.place].filter(Boolean).join(" ") ||
      `Bar ${bar} has no cycle here. Cycles are found for the longest loops and higher holes.`;
    projection?.show(bar);
  };
  for (const mark of marks) {
    mark.addEventListener("click", () => {
      choose(mark.dataset.bar);
      card.scrollIntoView({ block: "nearest", behavior: "smooth" });
    });
  }
  svg?.addEventListener("click", ({ target }) => target.dataset.hole && choose(target.dataset.hole));
  if (list) {
    list.addEventListener("change", () => choose(list.value));
    choose(list.value);
  }
}

function drawBettiCurves(cloud) {
  const card = cloud.querySelector(".betti");
  const { start, end, last, ticks, curves } = dataOf(card);
  card.querySelectorAll(".curve").forEach((holder, dimension) => {
    const { colour, counts } = curves[dimension];
    const shares = counts[0].map((_, i) => (last * i) / (counts[0].length - 1));
    const most = Math.max(1, ...counts[0]);
    // Many short bars must not flatten the few that matter.
    const tall = most > 8;
    const few = most > 1000 ? [0, 10] : [0, 1, 3, 10, 30];
    const levels = tall ? [...few, 100, 1e3, 1e4, 1e5, 1e6] : [0, 1, 2, 3, 4, 5, 6, 7, 8];
    const axis = { stroke: "#52606d", grid: { stroke: "#eef0f3", width: 1 }, ticks: { show: false } };
    const curve = (label, style) => ({
      label,
      paths: uPlot.paths.stepped({ align: 1 }),
      points: { show: false },
      value: (_, count) => count ?? "",
      ...style,
    });
    const size = () => ({ width: holder.clientWidth, height: 170 });
    const options = {
      ...size(),
      cursor: { drag: { x: false }, y: false, points: { show: false } },
      legend: { markers: { dash: (_, series) => (series === 3 ? "dashed" : "solid"), fill: null } },
      scales: {
        x: { time: false, range: [0, 1] },
        y: { distr: tall ? 4 : 1, range: () => [0, most * (tall ? 1.3 : 1.1)] },
      },
      axes: [
        { ...axis, size: 26, splits: () => ticks.map((t) => t[0]), values: () => ticks.map((t) => t[1]) },
        {
          ...axis,
          size: 22 + 7 * most.toLocaleString("en").length,
          splits: () => levels.filter((level) => level <= most * 1.1),
          filter: (_, splits) => splits,
        },
      ],
      series: [
        { label: "t", value: (_, share) => (share === null ? "" : `= ${+(start + share * (end - start)).toPrecision(3)}`) },
        curve("alive", { stroke: "#7b8794", width: 1 }),
        curve("certain", { stroke: colour, width: 2.5, fill: `${colour}22` }),
        curve("inferred", { stroke: "#1f2933", width: 1.5, dash: [5, 4] }),
      ].slice(0, 1 + counts.length),
    };
    const plot = new uPlot(options, [shares, ...counts], holder);
    new ResizeObserver(() => holder.clientWidth && plot.setSize(size())).observe(holder);
  });
}

function pageGroups(card) {
  const rows = [...card.querySelectorAll("tbody tr")];
  const search = card.querySelector("input");
  const more = card.querySelector("button");
  let room = rows.filter((row) => !row.hidden).length;
  const update = () => {
    const wanted = search.value.toLowerCase();
    let found = 0;
    for (const row of rows) {
      row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted) || ++found > room;
    }
    more.hidden = found <= room;
    more.textContent = `Show more of the ${found.toLocaleString("en")}`;
  };
  search.addEventListener("input", update);
  more.addEventListener("click", () => {
    room *= 4;
    update();
  });
  for (const link of card.querySelectorAll("a")) {
    link.addEventListener("click", (event) => {
      // Inside a notebook's frame, the link itself would load the notebook.
      event.preventDefault();
      const details = document.querySelector(link.getAttribute("href"));
      details.open = true;
      details.scrollIntoView();
    });
  }
  update();
}

for (const cloud of document.querySelectorAll(".cloud")) {
  const start = () => {
    linkCycles(cloud);
    drawBettiCurves(cloud);
  };
  const details = cloud.closest("details");
  if (details && !details.open) {
    details.addEventListener("toggle", start, { once: true });
  } else {
    start();
  }
}
document.querySelectorAll(".groups").forEach(pageGroups);
