import { accountStream } from "./accounts/stream";
import { contentStream } from "./content/stream";
import type { Stream } from "./stream";
import type { StreamName } from "./wire/protocol";

export const STREAMS: Readonly<Record<StreamName, Stream>> = {
  accounts: accountStream,
  content: contentStream,
};
