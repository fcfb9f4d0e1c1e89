// Writes the CommonJS types of an entry point whose `require()` gives a class or a function.
import ts from 'typescript'

/** Each name that a declaration file exports, with the symbol that it stands for. */
export function exportsOf(path) {
  const program = ts.createProgram([path], {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  })
  const checker = program.getTypeChecker()
  const moduleSymbol = checker.getSymbolAtLocation(program.getSourceFile(path))
  return checker
    .getExportsOfModule(moduleSymbol)
    .filter(({ name }) => name !== 'module.exports')
    .map((symbol) => ({
      name: symbol.name,
      target: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }))
}

/** The name and the type parameters of each export that is a type. */
function typesAmong(exported) {
  return exported.flatMap(({ name, target }) => {
    if (name === 'default' || !(target.flags & ts.SymbolFlags.Type)) return []
    const parameters = target.declarations.flatMap((node) => node.typeParameters ?? [])
    return [{ name, parameters }]
  })
}

function alias({ name, parameters }) {
  const list = (textOf) => (parameters.length > 0 ? `<${parameters.map(textOf).join(', ')}>` : '')
  return `type ${name}${list((node) => node.getText())} = named.${name}${list((node) => node.name.text)};`
}

/** `export =` allows no other export beside it, so the types go into a namespace of the same name. */
export function exportAssignment(exported, specifier, mainExport) {
  const types = typesAmong(exported)
  const instance = types.find(({ name }) => name === mainExport)
  const names = types.map(({ name }) => name).concat(instance ? `${mainExport} as default` : [])
  return [
    `import * as named from '${specifier}';`,
    `declare const ${mainExport}: typeof named.${mainExport};`,
    ...(instance ? [alias(instance)] : []),
    `declare namespace ${mainExport} {`,
    ...types.map((type) => `    ${alias(type)}`),
    `    export { ${names.join(', ')} };`,
    '}',
    `export = ${mainExport};\n`,
  ].join('\n')
}
