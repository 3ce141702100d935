import type { ComponentProps, ReactNode } from "react";

function wrap(text: string, length: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.slice(0, length * (most + 1)).match(new RegExp(`\\S{1,${length}}`, "gu")) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < length) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.length > most ? [...lines.slice(0, most - 1), `${lines[most - 1].slice(0, length - 1)}…`] : lines;
}

interface LabelProps extends ComponentProps<"text"> {
  x: number;
  y: number;
  children: string;
  /** The width to wrap at. */
  room?: number;
  lines?: number;
}

/** Text centred on a point, wrapped and cut to its room. */
export function Label({ x, y, children, room = 400, lines = 1, ...rest }: LabelProps): ReactNode {
  const rows = wrap(children, Math.floor(room / 6), lines);
  return (
    <text textAnchor="middle" fill="var(--text)" {...rest}>
      {rows.map((row, index) => (
        <tspan key={index} x={x} y={y + 4 + 13 * (index - (rows.length - 1) / 2)}>
          {index + 1 < rows.length ? `${row} ` : row}
        </tspan>
      ))}
    </text>
  );
}
