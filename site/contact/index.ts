import { defineModule } from "footlight";
import { formBlock } from "./form-block";
import { contactSeed } from "./seed";

export const contact = defineModule("contact", { components: [formBlock], seeds: [contactSeed] });
