export interface Person {
  id: string;
  name: string;
  email: string;
}

const localPart = (email: string): string => email.slice(0, email.lastIndexOf("@"));

/** The shortest mention that names this person and nobody else. */
export function mentionOf({ id, email }: Person, everyone: Person[]): string {
  const shared = everyone.some((other) => other.id !== id && localPart(other.email) === localPart(email));
  return `@${shared ? email : localPart(email)}`;
}

/** The mention that is being typed at the end of a text, and whom it could mean. */
export function mentionBeingTyped(text: string, everyone: Person[]): { start: number; people: Person[] } | undefined {
  const match = /(?<![\p{L}\p{N}])@(\S*)$/u.exec(text);
  if (!match) return undefined;
  const typed = match[1].toLowerCase();
  const people = everyone.filter(({ name, email }) =>
    [email, ...name.toLowerCase().split(/\s+/)].some((word) => word.startsWith(typed)),
  );
  return people.length > 0 ? { start: match.index, people } : undefined;
}

/** A comment in pieces, of which those with a `person` mention someone whom the server told. */
export function splitMentions(body: string, mentioned: Person[]): { text: string; person?: Person }[] {
  return body.split(/((?<![\p{L}\p{N}])@[^\s,;:!?()<>"'’]*[\p{L}\p{N}])/u).map((text) => ({
    text,
    person: mentioned.find(({ email }) => [`@${email}`, `@${localPart(email)}`].includes(text.toLowerCase())),
  }));
}
