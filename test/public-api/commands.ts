import { Command } from "commander";
import { vi } from "vitest";
import { main } from "#lib/cli/main";

/** Every command with its arguments, aliases and flags, also those that the help hides. */
export async function describeCommands() {
  const spies = [
    vi.spyOn(Command.prototype, "parseAsync").mockReturnThis(),
    vi.spyOn(process, "loadEnvFile").mockReturnValue(),
  ];
  await main([]);
  const [program] = spies[0].mock.contexts;
  for (const spy of spies) spy.mockRestore();
  return `${linesOf(program, []).sort().join("\n")}\n`;
}

function linesOf(command: Command, above: string[]): string[] {
  const path = [...above, [command.name(), ...command.aliases()].join("|")];
  const operands = command.registeredArguments.map((one) => {
    const name = one.name() + (one.variadic ? "..." : "");
    return one.required ? `<${name}>` : `[${name}]`;
  });
  const flags = command.options.map(({ flags, mandatory, argChoices, defaultValue }) =>
    [
      flags,
      mandatory && "required",
      argChoices && `one of ${argChoices.join(", ")}`,
      defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
    ]
      .filter(Boolean)
      .join(", "),
  );
  const usage = [...path, ...operands].join(" ");
  return [
    usage,
    ...flags.map((flag) => `${usage}  ${flag}`),
    ...command.commands.flatMap((inner) => linesOf(inner, path)),
  ];
}
