/** A bundler's loader for React Aria's tables of messages. It leaves English, which is the admin's language. */
module.exports = function englishOnly(source) {
  const english = /^import \S+ from ("[^"]+\/en-US\.mjs");$/m.exec(source)?.[1];
  return english ? `import english from ${english};\nexport default { "en-US": english };\n` : source;
};
