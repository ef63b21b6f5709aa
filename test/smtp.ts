import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real SMTP server on loopback, which wants a password. `refusals` holds the codes with which it answers next. */
export async function startSmtp() {
  const received = [];
  const refusals = [];
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      username === "post" && password === "p@ss"
        ? done(null, { user: username })
        : done(new Error("Wrong password")),
    onRcptTo: (_address, _session, done) =>
      done(
        refusals.length > 0
          ? Object.assign(new Error("Not now"), { responseCode: refusals.shift() })
          : undefined,
      ),
    async onData(stream, { envelope }, done) {
      received.push({
        ...(await simpleParser(stream)),
        recipients: envelope.rcptTo.map(({ address }) => address),
      });
      done();
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `smtp://post:p%40ss@127.0.0.1:${server.server.address().port}`,
    from: "Playhouse <post@playhouse.test>",
    received,
    refusals,
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}

export const linkIn = ({ text }) => text.match(/https?:\/\/\S+/)[0];
