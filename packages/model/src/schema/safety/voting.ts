import { refined, text } from "../../spec/spec";

const MOST_CHANNELS = 32;

/** `need` of `channels` must work. */
export interface Voting {
  name: string;
  need: number;
  channels: number;
  /** 1oo2D: a channel whose diagnostics find a fault is switched out. */
  switched: boolean;
}

export const voting = refined(text(), (written, report): Voting => {
  const [, m, n, d] = /^(\d{1,4})oo(\d{1,4})(d?)$/.exec(written.toLowerCase().replace(/\s/g, "")) ?? [];
  const need = Number(m);
  const channels = Number(n);
  const switched = d === "d";
  if (m === undefined)
    report([], `"${written.slice(0, 40)}" is not a vote.`, "Write it as 1oo1, 2oo3 or 1oo2D, with the letter o.");
  else if (need < 1 || need > channels)
    report([], `A vote cannot need ${need} of ${channels} channels.`, "In MooN, M is from 1 to N.");
  else if (channels > MOST_CHANNELS) report([], `The vote has ${channels} channels; the limit is ${MOST_CHANNELS}.`);
  else if (switched && (need !== 1 || channels !== 2))
    report([], "Of the votes with diagnostics, only 1oo2D has a model.", `Write 1oo2D or ${need}oo${channels}.`);
  return { name: `${need}oo${channels}${switched ? "D" : ""}`, need, channels, switched };
});
