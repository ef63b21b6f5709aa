import { defineModule } from "footlight";
import { members } from "./area";
import { membersSeed } from "./seed";

export const membership = defineModule("membership", { areas: [members], seeds: [membersSeed] });
