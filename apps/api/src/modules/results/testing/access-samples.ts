import { MEMBERS, type Samples } from "../../../testing/access";

export const samples: Samples = {
  "runs/:id/report.pdf": { who: MEMBERS, args: ({ run }) => ({ id: run.id }) },
  "runs/:id/workbook.xlsx": { who: MEMBERS, args: ({ run }) => ({ id: run.id }) },
};
