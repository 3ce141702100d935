export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function plural(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `wanted`, or that with a number if it is taken. */
export function freeId(wanted: string, isTaken: (id: string) => boolean, joint = "-"): string {
  let id = wanted;
  for (let count = 2; isTaken(id); count++) id = `${wanted}${joint}${count}`;
  return id;
}
