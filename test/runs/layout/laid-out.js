// Code as it should be laid out, with a unit of two spaces. Each text is named for what it shows.

const clike = {
  "bodies without braces": `
if (a)
  if (b)
    c();
  else
    d();
else if (e)
  while (f)
    g();
else
  h();
i();`,
  "a do without braces": `
do
  a();
while (b);
while (c)
  d();
if (e)
  do
    do
      while (f)
        g();
    while (h);
  while (i);
else
  do {
    j();
  } while (k);
while (l)
  m();
n();`,
  "braces on their own lines": `
if (a)
{
  b();
}
else
{
  do
  {
    c();
  } while (d);
  e();
}`,
  "a condition over two lines": `
if (a &&
    b) {
  c(d,
    e);
}`,
  "a conditional": `
x = a
  ? b
  : c;
y();`,
}

export const laidOut = {
  javascript: {
    ...clike,
    "a do without semicolons": `
do
  a()
while (b)
do {
  c()
}
while (d)
while (e)
  f()
g()`,
    "a default export on the next line": `
export default
  connect(a)(B)
c()`,
    chains: `
const names = list
  .filter(item => {
    return item.ok
  })
  .map(String)
go()`,
    values: `
const ok =
  a &&
  b
    .c()
const pick =
  (a) =>
    a
      ? {
          b,
        }
      : c
        ? d
        : e
go(
  a &&
    b,
  c,
)`,
    "a list of variables": `
var a = 1,
  b = function () {
    c()
  },
  d
e()`,
    "what only looks like a continuation": `
a++
--b
do {} while (c)
d = {
  default: 1,
  ...e,
  f: "+",
  g: -1,
}
class H {
  i() {}
  *j() {}
}`,
    JSX: `
const page = (
  <>
    <a
      href="x"
      onClick={() => {
        go()
      }}
    >
      one, two.
      {list.map(item => (
        <b key={item} />
      ))}
    </a>
    <hr
      id="y"
    />
  </>
)`,
  },
  typescript: {
    "types over several lines": `
type A =
  | B
  | C
type D<
  E,
  F,
> = G
class H
  extends I
  implements J {
  k() {}
}`,
  },
  c: {
    ...clike,
    directives: `
void f() {
  a();
#ifdef B
  b();
#endif
  c();
}`,
    "a macro": `
#define A(x) \\
  do { \\
    if (x) \\
      go(#x); \\
  } while (0)
int b;`,
  },
  cpp: {
    classes: `
class A : public B {
public:
  A()
    : b(1),
      c(2) {
    d();
  }
private:
  int b;
};`,
  },
  java: {
    ...clike,
    declarations: `
class A {
  @Override
  void f()
    throws B {
    switch (c) {
      case 1 -> d();
      default -> {
        e();
      }
    }
  }
  default void g() {}
}`,
  },
  go: {
    function: `
func f(a int) int {
  switch a {
  case 1,
    2:
    return a +
      1
  default:
    if a > 0 &&
      a < 9 {
      g(T{
        B: 1,
      })
    }
  }
  return 0
}`,
  },
  rust: {
    function: `
fn f<T>(t: T) -> u8
where
  T: Copy,
  U: Clone,
{
  let v = t
    .iter()
    .sum();
  if a
    && b
  {
    go(
      c,
    )
    .d();
  }
  match v {
    A
    | B => 1,
    _ => 2,
  }
}`,
  },
  php: {
    template: `
<ul>
  <?php foreach ($a as $b): ?>
    <?php if ($b) { ?>
      <li><?= $b ?></li>
    <?php } ?>
  <?php endforeach; ?>
</ul>`,
    code: `
<?php
$a = $b
  ->c()
  ->d();
if ($a)
  e();
elseif ($b)
  f();
$g = match ($a) {
  1 => 2,
  default => 3,
};`,
  },
  ruby: {
    method: `
def f(a)
  x = if a
        1
      else
        2
      end
  case a
  when 1
    list
      .each do |b|
        g b
      end
  else
    list.map { |b|
      b
    }
  end
rescue E
  h
end`,
  },
  shell: {
    script: `
for a in b \\
  c; do
  if d
  then
    e |
      while f; do
        g
      done
  elif h; then
    case $a in
      i)
        j
        ;;
      *) k ;;
    esac
  fi
done`,
  },
  perl: {
    sub: `
sub f {
  my %a = (
    b => 1,
  );
  open my $c, $d
    or die;
  if ($a)
  {
    g();
  }
}`,
  },
  sql: {
    procedure: `
CREATE TABLE a (
  b int,
  c int
);
BEGIN
  IF b THEN
    SELECT CASE
      WHEN c THEN 1
      ELSE 2
    END;
  ELSE
    d;
  END IF;
END;`,
  },
  latex: {
    document: `
\\begin{document}
\\begin{itemize}
  \\item a
    b
  \\item c
\\end{itemize}
\\[
  d
\\]
\\end{document}`,
  },
  css: {
    rules: `
@media print {
  a,
  b:hover {
    transition:
      color 1s,
      top 2s;
    top: 0;
  }
}`,
  },
  html: {
    "tall tags": `
<div
  id="a"
>
  <img src="b"
       alt="c">
  <input
    name="d"
  />
  <script>
    if (e)
      f()
  </script>
</div>`,
    "end tags that are left out": `
<div>
  <p>a
    b
  <hr>
  <ul>
    <li>c
      <p>d
    <li>e</li>
    <li>f
  </ul>
  <TABLE>
    <tr>
      <td>g
      <td>h
    <TR>
      <td>i
  </TABLE>
</div>`,
  },
  xml: { elements: `\n<a>\n  <b\n    c="d"/>\n  <e>\n    f\n  </e>\n</a>` },
  json: { values: `\n{\n  "a": [\n    {\n      "b": "{"\n    },\n    2\n  ]\n}` },
  toml: { array: `\n[a]\nb = [\n  1,\n  2,\n]\nc = 3` },
}
