/** What a form says by itself. A name in braces stands for a value. */
export const FORM_WORDS = {
  send: "Send",
  thanks: "Thank you. We have your message.",
  optional: "optional",
  choose: "Choose…",
  leaveEmpty: "Leave this empty",
  onlyIf: "Only if “{question}” is “{answer}”.",
  onlyIfNot: "Only if “{question}” is not “{answer}”.",
  onlyIfAnswered: "Only if you have answered “{question}”.",
  onlyIfUnanswered: "Only if you have not answered “{question}”.",
  fileSize: "Up to {max} MB.",
  notSent: "This has not been sent yet.",
  missing: "Answer this question.",
  missingConsent: "Tick this box to go on.",
  tooShort: "Use at least {min} characters.",
  tooLong: "Use at most {max} characters.",
  notAnEmail: "Enter an email address such as name@example.org.",
  notANumber: "Enter a number such as 12 or {example}.",
  notWhole: "Enter a whole number such as 12 or 1000.",
  tooLow: "Enter {min} or more.",
  tooHigh: "Enter {max} or less.",
  notADate: "Enter a date such as 2027-03-14.",
  tooEarly: "Enter {min} or later.",
  tooLate: "Enter {max} or earlier.",
  notListed: "Choose among the listed options.",
  emptyFile: "This file is empty.",
  wrongFile: "Choose a file of one of these types: {types}.",
  fileTooLarge: "Choose a file of at most {max} MB.",
  filesTooLarge: "Together, the files can have at most {max} MB.",
  chooseAgain: "Choose “{name}” again. A browser does not keep files.",
  tooMany: "Too much has been sent from your network. Try again in a few minutes.",
  failed: "It could not be stored just now. Try again in a moment.",
};

/** All that a form says by itself, in one language. */
export type FormWords = typeof FORM_WORDS;

/** One of the words, with its values. It becomes text on the page, where the language is known. */
export type Saying = readonly [keyof FormWords, Readonly<Record<string, unknown>>?];

export function say(words: FormWords, [key, values = {}]: Saying): string {
  return words[key].replace(/\{(\w+)\}/g, (_all, name: string) => String(values[name] ?? ""));
}
