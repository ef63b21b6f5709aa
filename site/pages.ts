import { defineModule } from "footlight";
import { album } from "./components/album";
import { callout } from "./components/callout";
import { card } from "./components/card";
import { carousel } from "./components/carousel";
import { footerColumn } from "./components/footer-column";
import { gallery } from "./components/gallery";
import { hero } from "./components/hero";
import { openingHours } from "./components/opening-hours";
import { pageList } from "./components/page-list";
import { people } from "./components/people";
import { question } from "./components/question";
import { text } from "./components/text";
import { ticketPrices } from "./components/ticket-prices";
import { landing } from "./layouts/landing";
import { standard } from "./layouts/standard";
import { playhouse } from "./seed";
import { pictures } from "./seed/pictures";

export const pages = defineModule("pages", {
  layouts: [standard, landing],
  components: [
    text,
    hero,
    card,
    carousel,
    gallery,
    album,
    callout,
    people,
    question,
    pageList,
    openingHours,
    ticketPrices,
    footerColumn,
  ],
  seeds: [pictures, playhouse],
});
