import type { TextReader } from "../text-reader";
import { domainsType, toDomains } from ".";

export const domainsReader: TextReader<readonly string[]> = {
  show: (domains) => domains.join("\n"),
  read(text) {
    const value = toDomains(text);
    if (value.length === 0) return { error: "Enter a host name such as www.example.org." };
    const [issue] = domainsType.rules?.({}).safeParse(value).error?.issues ?? [];
    return issue ? { error: issue.message } : { value };
  },
};
