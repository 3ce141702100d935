import type { Services } from "./services";

const TIMEOUT_MS = 10_000;

/** Sends plain text, and says whether the mail server took it. False where SMTP is not set. */
export async function sendMail(
  { settings, log }: Services,
  mail: { to: string; subject: string; text: string },
): Promise<boolean> {
  if (!settings.SMTP_URL) return false;
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    url: settings.SMTP_URL,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
  try {
    await transport.sendMail({ ...mail, from: settings.MAIL_FROM, to: { name: "", address: mail.to } });
    return true;
  } catch (error) {
    log.warn({ cause: (error as Error).message }, "could not send mail");
    return false;
  } finally {
    transport.close();
  }
}
