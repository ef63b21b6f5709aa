import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";

test("a server does not outlive the test process that launched it, even if that is killed", async () => {
  const stuck = spawn(process.execPath, ["--import=tsx", "test/fixtures/stuck-test.ts"], {
    env: { ...process.env, SUPERVISOR_GRACE_MS: "200" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void stuck.kill("SIGKILL"));
  const url = String(await once(stuck.stdout, "data")).trim();
  const answers = () =>
    fetch(url).then(
      ({ ok }) => ok,
      () => false,
    );
  expect(await answers()).toBe(true);
  stuck.kill("SIGKILL");
  await expect.poll(answers).toBe(false);
});
