import { defineModule } from "footlight";
import { settings } from "./entity";
import { firstSettings } from "./seed";

export const siteSettings = defineModule("settings", { entities: [settings], seeds: [firstSettings] });
