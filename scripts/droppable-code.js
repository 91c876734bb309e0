// A user's bundler keeps every statement that may have an effect, with all that it names. esbuild writes
// two harmless things in such a form, and this tsup plugin rewrites them so that they can be dropped.

/** A module that is used as an object, which would keep all its exports in every bundle. */
const NAMESPACE = /(\w+_exports) = \{\};\n__export\(\1, \{\n([^}]*)\}\);/g;
const MEMBER = /^ {2}(\w+|"[^\n]*"): \(\) => ([\w$.]+)/gm;

/** A constant such as `1 << 20`, whose operator a bundler does not look into. */
const CONSTANT = /\b([A-Z][A-Z\d_]+ = )(\d+) (<<|\*\*|\/) (\d+)(?=[,;])/g;
const OPERATIONS = { '<<': (a, b) => a << b, '**': (a, b) => a ** b, '/': (a, b) => a / b };

export function droppableCode() {
  return {
    name: 'droppable-code',
    renderChunk(source, { path }) {
      const code = source
        .replace(NAMESPACE, (_, name, members) => {
          return `${name} = {\n${members.replace(MEMBER, '  get $1() { return $2; }')}};`;
        })
        .replace(CONSTANT, (_, start, a, operator, b) => start + OPERATIONS[operator](+a, +b));
      if (/^__export\(/m.test(code)) throw new Error(`${path} has a namespace of an unknown form`);
      return { code };
    },
  };
}
