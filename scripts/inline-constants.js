import ts from "typescript"

const { SyntaxKind, factory } = ts

const operations = {
  [SyntaxKind.PlusToken]: (a, b) => a + b,
  [SyntaxKind.MinusToken]: (a, b) => a - b,
  [SyntaxKind.AsteriskToken]: (a, b) => a * b,
  [SyntaxKind.SlashToken]: (a, b) => a / b,
  [SyntaxKind.LessThanLessThanToken]: (a, b) => a << b,
}

/** The number that an expression of literals and top-level constants stands for, or `undefined`. */
function valueOf(node, checker) {
  if (ts.isNumericLiteral(node)) return Number(node.text)
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken)
    return -valueOf(node.operand, checker) || undefined
  if (ts.isBinaryExpression(node)) {
    const operands = [node.left, node.right].map(operand => valueOf(operand, checker))
    return operands.includes(undefined) ? undefined : operations[node.operatorToken.kind]?.(...operands)
  }
  let symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined
  if (symbol?.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol)
  const declaration = symbol?.valueDeclaration
  const isConstant =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    declaration.parent.flags & ts.NodeFlags.Const &&
    ts.isSourceFile(declaration.parent.parent.parent)
  return isConstant && declaration.initializer ? valueOf(declaration.initializer, checker) : undefined
}

const isRead = node =>
  ts.isIdentifier(node) && node !== node.parent?.name && node !== node.parent?.propertyName

/** A transformer that writes the value of each numeric constant where it is read, as a `const enum` would. */
export function inlineConstants(checker) {
  return context => {
    const visit = node => {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isTypeQueryNode(node))
        return node
      const value = isRead(node) ? valueOf(node, checker) : undefined
      if (!Number.isFinite(value) || Object.is(value, -0)) return ts.visitEachChild(node, visit, context)
      const size = factory.createNumericLiteral(Math.abs(value))
      const literal =
        value < 0 ? factory.createParenthesizedExpression(factory.createPrefixMinus(size)) : size
      return ts.addSyntheticTrailingComment(literal, SyntaxKind.MultiLineCommentTrivia, ` ${node.text} `)
    }
    return file => ts.visitEachChild(file, visit, context)
  }
}
