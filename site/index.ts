import { defineSite } from "footlight";
import { pages } from "./pages";

export default defineSite({ modules: [pages] });
