import { defineModule } from "footlight";
import { menu } from "./entity";
import { menuBlock } from "./menu-block";

export const menus = defineModule("menus", { entities: [menu], components: [menuBlock] });
