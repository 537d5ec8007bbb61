// A bar for each workload and Node version: our time over the best peer's, on a logarithmic axis.
const COLOURS = ["#1f6feb", "#d97706", "#059669", "#9333ea"];
const TICKS = [0.0625, 0.125, 0.25, 0.5, 1, 2, 4, 8];
const [LEFT, WIDTH, TOP, BAR] = [290, 480, 64, 10];

const x = (ratio) => {
  const clamped = Math.min(Math.max(ratio, TICKS[0]), TICKS.at(-1));
  return Math.round(LEFT + (Math.log2(clamped / TICKS[0]) / (TICKS.length - 1)) * WIDTH);
};
const text = (left, top, anchor, content, extra = "") =>
  `<text x="${left}" y="${top}" text-anchor="${anchor}" ${extra}>${content}</text>`;

export function drawChart(runs) {
  const paths = ["handle", "by name", "chain"];
  const rows = paths.flatMap((path) => [...runs[0].rows.entries()].filter(([, row]) => row.path === path));
  const step = runs.length * BAR + 10;
  const bottom = TOP + rows.length * step;
  const parts = [
    text(12, 22, "start", "hookfold's time ÷ the best peer's. Left of 1 is faster.", 'font-weight="bold"'),
    ...runs.map(({ node }, index) =>
      text(LEFT + 180 + index * 110, 22, "start", `■ Node ${node.slice(1)}`, `fill="${COLOURS[index]}"`),
    ),
    ...TICKS.flatMap((tick) => [
      `<line x1="${x(tick)}" x2="${x(tick)}" y1="${TOP - 8}" y2="${bottom}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>`,
      text(x(tick), TOP - 14, "middle", tick),
    ]),
    ...rows.flatMap(([rowIndex, { path, workload }], position) => {
      const top = TOP + position * step;
      return [
        text(LEFT - 44, top + step / 2, "end", `${path}: ${workload}`),
        ...runs.flatMap((run, index) => {
          const { median } = run.rows[rowIndex].ratio;
          const [from, to] = [x(median), x(1)].sort((a, b) => a - b);
          const y = top + index * BAR;
          return [
            `<rect x="${from}" y="${y}" width="${to - from}" height="${BAR - 1}" fill="${COLOURS[index]}"/>`,
            text(
              median < 1 ? from - 4 : to + 4,
              y + BAR - 2,
              median < 1 ? "end" : "start",
              median.toFixed(2),
              'font-size="9"',
            ),
          ];
        }),
      ];
    }),
  ];
  const size = `width="${LEFT + WIDTH + 40}" height="${bottom + 10}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">
<rect ${size} fill="#fff"/>
${parts.join("\n")}
</svg>
`;
}
