import { RANK } from "../engine/agenda";
import { tell } from "../engine/listeners";
import type { Rule } from "../engine/plant";
import { setPaces } from "./pace";

/** A repeating cycle that sets the speed of ageing and, for the phases of a mission, the diagram that counts. */
export const seasons: Rule = (plant) => {
  const { model, horizon, phaseOfSeason } = plant.system;
  if (model.seasons.length === 0) return undefined;
  const ends: number[] = [];
  for (const { duration } of model.seasons) ends.push((ends.at(-1) ?? 0) + duration);
  const cycle = ends[ends.length - 1];
  plant.expectEvents((horizon * ends.length) / cycle);
  return (history) => {
    const { agenda, structure, on } = history;
    let begun = 0;
    const begin = (): void => {
      const place = begun % ends.length;
      const { id, name = id, ageing } = model.seasons[place];
      agenda.speed = ageing;
      timer.set(Math.floor(begun++ / ends.length) * cycle + ends[place]);
      history.recorder?.note(`The season "${name}" begins.`);
      const top = structure.tops[phaseOfSeason[place] ?? 0];
      if (top === structure.top) return;
      structure.top = top;
      tell(on.phase);
      tell(on.changeOver);
      setPaces(history, history.assets);
    };
    const timer = agenda.timer(RANK.surroundings, begin);
    on.reset.push(() => {
      begun = 0;
      structure.top = structure.tops[phaseOfSeason[0] ?? 0];
      begin();
    });
  };
};
