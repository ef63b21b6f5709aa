import { content } from "footlight";
import { venue } from "./venues";

export default async function addVenue(title: string): Promise<void> {
  await content.create(venue, { title });
}
