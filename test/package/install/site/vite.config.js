import syntaxRuns from "codemirror-syntax-runs/vite"

export default { plugins: [syntaxRuns()] }
