import { RANK } from "../engine/agenda";
import { tellOf } from "../engine/listeners";
import type { Rule } from "../engine/plant";
import { UP } from "../engine/states";

/** An outside event, in calendar time, fails each of its items that is working, with a probability drawn for each. */
export const shocks: Rule = (plant) => {
  const { system } = plant;
  if (system.shocks.length === 0) return undefined;
  const streams = system.shocks.map(({ id, interval, units, probability }) => {
    const strikes = system.horizon / plant.typical(interval);
    plant.expectEvents(strikes * (1 + units.length));
    return {
      interval: plant.timeStream(`${id}\nshock`, interval, strikes + 1),
      hits: units.map((unit) => plant.chanceStream(`${id}\nstrike\n${system.units[unit].key}`, probability)),
    };
  });
  return (history) => {
    const { agenda, draws, assets } = history;
    for (const [index, { id, name = id, units, probability }] of system.shocks.entries()) {
      const { interval, hits } = streams[index];
      const awaitNext = (): void => {
        draws.time(interval);
        timer.set(agenda.now + draws.value);
      };
      const timer = agenda.timer(RANK.shocks, () => {
        tellOf(history.on.shock, index);
        history.recorder?.note(`The shock "${name}" strikes.`);
        for (let place = 0; place < units.length; place++) {
          const asset = assets[units[place]];
          // Drawn even for an asset that is down, so that options go on sharing their luck.
          const isHit = history.happens(hits[place], probability, system.shocks[index], place);
          if (isHit && asset.state === UP && asset.unit.shock) history.fail(asset, asset.unit.shock);
        }
        awaitNext();
      });
      history.shockTimers.push(timer);
      history.on.reset.push(awaitNext);
    }
  };
};
