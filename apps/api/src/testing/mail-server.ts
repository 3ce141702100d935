import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

/** An SMTP server on loopback. Give `env` to the server; while `state.refusing`, it takes nothing. */
export async function startMailServer() {
  const mails: { to: string; body: string }[] = [];
  const state = { refusing: false, refused: 0 };
  const smtp = new SMTPServer({
    disabledCommands: ["STARTTLS", "AUTH"],
    disableReverseLookup: true,
    onData: async (stream, { envelope }, done) => {
      const body = (await text(stream)).replaceAll("=\r\n", "").replaceAll("=3D", "=");
      if (state.refusing) return done(new Error(`Refusal ${++state.refused}`));
      mails.push({ to: envelope.rcptTo[0].address, body });
      done();
    },
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  return {
    env: { SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`, MAIL_FROM: "meantime@example.com" },
    state,
    to: (email: string) => mails.filter(({ to }) => to === email).map(({ body }) => body),
    stop: () => new Promise((closed) => smtp.close(closed)),
  };
}
