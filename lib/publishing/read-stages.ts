import { z } from "zod";
import { heads } from "#db/schema/content";
import { permit } from "#lib/access/permit";
import { findHead, getDraft, isOn } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { typeNamed } from "#lib/model/model";
import { defineQuery } from "#lib/operations/operation";
import { findAwaited } from "./arrival";
import { DRAFT } from "./stages";
import type { Status } from "./status";
import { statusIn } from "./status-query";

/** How an entry stands on one stage. */
export interface StageState {
  readonly key: string;
  readonly label: string;
  readonly status: Status;
  /** The revision of the draft that the status is about. */
  readonly draft: string;
  /** The keys of the instances that its last change has not reached. */
  readonly awaited: readonly string[];
  /** The stage before has another version, which is not the draft either. */
  readonly canPromote: boolean;
}

export const readStages = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<StageState[]> {
    const { db, model, topology } = context;
    await permit(context, "read", [id]);
    const draft = await getDraft(db, id);
    const states: StageState[] = [];
    let earlier: string | undefined;
    for (const stage of topology.stages) {
      const status = statusIn(typeNamed(model, draft.type), stage.name);
      const [found] = await db.select({ status }).from(heads).where(isOn(DRAFT, id));
      const hash = (await findHead(db, stage.name, id))?.hash;
      states.push({
        key: stage.key,
        label: stage.label,
        status: found?.status ?? "draft",
        draft: draft.revision,
        awaited: (await findAwaited(context, stage, [id])).map(({ key }) => key),
        canPromote: earlier !== undefined && earlier !== hash && earlier !== draft.hash,
      });
      earlier = hash;
    }
    return states;
  },
});
