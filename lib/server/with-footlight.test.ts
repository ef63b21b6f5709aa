import { expect, test } from "vitest";
import { withFootlight } from "./with-footlight";

test("the arguments of server actions stay out of the log, whatever else a project logs", () => {
  expect(withFootlight().logging).toEqual({ serverFunctions: false });
  expect(withFootlight({ logging: { incomingRequests: false } }).logging).toEqual({
    serverFunctions: false,
    incomingRequests: false,
  });
  expect(withFootlight({ logging: false }).logging).toBe(false);
});
