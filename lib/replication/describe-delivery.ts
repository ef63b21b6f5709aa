import type { Obstacle, StageDelivery } from "./delivery";

const OBSTACLES: Record<Obstacle, string> = {
  down: "can’t be reached",
  held: "can’t take the next release",
  conflict: "waits for an administrator’s decision",
  paused: "gets nothing while replication is paused",
};

type Instance = StageDelivery["instances"][number];

function describeInstance({ label }: StageDelivery, { key, obstacle }: Instance): string {
  return `The instance “${key}” of ${label} ${obstacle ? OBSTACLES[obstacle] : "is still catching up"}.`;
}

const lacking = ({ instances }: StageDelivery): Instance[] => instances.filter((one) => !one.hasRelease);

/** Whether some instance lacks the release, and nothing keeps it from getting it. */
export function isUnderWay(stages: readonly StageDelivery[]): boolean {
  return stages.flatMap(lacking).some(({ obstacle }) => !obstacle);
}

export function isDelivered(stages: readonly StageDelivery[]): boolean {
  return stages.flatMap(lacking).length === 0;
}

/** What is true of a release. `done` is its message of success, which needs an instance of each stage to have it. */
export function describeDelivery(done: string, stages: readonly StageDelivery[]): string {
  if (isDelivered(stages)) return done;
  const reasons = stages.flatMap((stage) => lacking(stage).map((one) => describeInstance(stage, one)));
  const unreached = stages.filter(({ instances }) => !instances.some(({ hasRelease }) => hasRelease));
  const where = new Intl.ListFormat("en-GB").format(unreached.map(({ label }) => label));
  const outcome =
    unreached.length > 0
      ? `The change is queued, and has not reached ${where} yet.`
      : `${done} Some visitors don’t see the change yet.`;
  return [outcome, ...reasons].join(" ");
}

/** A sentence for each instance that gets no releases. */
export function describeObstacles(stages: readonly StageDelivery[]): string[] {
  return stages.flatMap((stage) =>
    stage.instances.filter(({ obstacle }) => obstacle).map((one) => describeInstance(stage, one)),
  );
}
