// CoffeeScript's grammar as templates, for generated formulas. It is sorted by what a piece gives, so that most
// formulas run to their end. `usual` is what formulas that share their lists are made of, and `rare` is all the rest.
//
// In a template, <value>, <list>, <test>, <any>, <statement> and <block> stand for any such piece. «a|b» is a choice.
// A name that is read is <value name> or <list name>, one that is written is <set value> or <set list>, and
// <value of x y> has the names x and y in reach. <BUILT_IN> is any built-in function, and <again> repeats the last piece.
// COUNTER is a name that no other piece has, so that every loop ends.

export const templates = (text: string): string[] =>
  text
    .trim()
    .split(/\s*¦\s*/)
    .map((template) => template.replace(/\s*↵/g, "\n"));

const binary = (operators: string, left: string, right = left): string[] =>
  operators.split(",").map((operator) => `<${left}> ${operator} <${right}>`);

const UPDATES = "+=,-=,*=,/=,%=,**=,//=,%%=,&=,|=,^=,<<=,>>=,>>>=,?=,||=,&&=,or=,and=".split(",");

export type Sort = "value" | "list" | "test" | "statement" | "function";

export const GRAMMAR: Record<Sort, { usual: string[]; rare: string[] }> = {
  value: {
    usual: [
      ...binary("+,-,*,/,%,**,//,%%,&,|,^,<<,>>,>>>,?,or,and,||,&&", "value"),
      ...templates(`
        -<value> ¦ +<value> ¦ ~<value> ¦ if <test> then <value> else <value> ¦ unless <test> then <value> else <value> ¦
        <value> «if|unless» <test> ¦ <test> and <any>; <value> ¦ <any>; <value> ¦ <set value> = <value> ¦
        <value name>«++|--» ¦ «++|--»<value name> ¦ <value name> += <value> ¦ try <value> ¦
        try <value> catch then <value> ¦ try <value> catch e then e.message ¦ try <value> finally <value> ¦
        do -> <value> ¦ do => <value> ¦ ((x) -> <value of x>)(<value>) ¦ "#{<any>}#{}" ¦ typeof <any> ¦
        «SUM|MAX|MIN|MEDIAN|AVERAGE|STDEV.P|COUNT|numKnown|COUNTUNIQUE»(<list>) ¦ «SUM|MAX|MIN|MEDIAN» <list> ¦
        SUM(<list>) ¦ MAX(<list>) ¦ SUM(<list>[0..1]) ¦ MAX(<list>, <value>) ¦ <list>.length ¦ <list>?.length ¦
        <list>[«0|1|own % 3»] ¦ <list>[0] ¦ <list>?[<value>] ¦ <list>.at(«-1|0») ¦ «RANK|RANK.AVG»(<value>, <list>«|, 1») ¦
        «PERCENTRANK|PERCENTRANK.EXC|LARGE|SMALL|QUARTILE|PERCENTILE|COUNTIN|INDEX»(<list>, <value>) ¦
        «COUNTIF|SUMIF»(<list>, «|">" + |"<=" + |"=" + »<value>) ¦ COUNTIF(<list>, ">" + <value name>) ¦
        «SUMPRODUCT|CORREL»(<list>, <list>) ¦ MATCH(<value>, <list>, 0) ¦ <list>.«indexOf|lastIndexOf»(<value>) ¦
        <list>.«reduce|reduceRight»(((x, y) -> <value of x y>), <value>) ¦ <list>.«find|findLast|findIndex»((x) -> <test of x>) ¦
        Math.«max|min»(<list>...) ¦ Math.max(...<list>) ¦ Math.«round|abs|sign»(<value>) ¦ new Set(<list>).size ¦
        <list>.«pop|shift»() ¦ <list>.slice().«pop|shift»() ¦ <list>.«push|unshift»(<value>) ¦ <list>.join() ¦
        <function name>(<list>) ¦ <function name> <list>, <value> ¦ IF(<test>, <value>, <value>) ¦ IFERROR(<value>, <value>) ¦
        {p: <value>, "q": own}«.p|["q"]|[if own > 2 then "p" else "q"]» ¦ {own, p: [<value>]}.p[0] ¦
        rubric(<value>, {"1": 4, else: <value>}) ¦ weighted([[<value>, 2], [<value>, 1]]) ¦
        <BUILT_IN>(<any>) ¦ <BUILT_IN>(<list>, <any>) ¦ <BUILT_IN>(<any>, <any>, <any>) ¦ <BUILT_IN>(<list>...) ¦
        DATE(2020, 1, <value>) ¦ DATE(2020, 1, MAX(<list>)) ¦ new Date(<value>) ¦ WORKDAY(40000, 3, <list>) ¦
        COUNTUNIQUE(<any>, <again>) ¦ COUNTIN([<any>], <again>) ¦ UNIQUE(<any>, <again>).length ¦
        String(<any>).replace(/1/g, "2") ¦ «Number|parseInt|JSON.stringify»(<any>)`),
    ],
    rare: templates(`
      <list>["«pop|shift»"]() ¦ Array::pop.call(<list>) ¦ <list>.pop.apply(<list>) ¦ delete <list name>[0] ¦ <list>[0]++ ¦
      arguments[1]?.pop?() ¦ eval("own") ¦ \`own\` ¦ this ¦ @?.p ¦ 1n ¦ 0x10 + 0b1 + 0o7 + 1_0 + 1e1 ¦ Math.PI ¦
      do (x = <list>) -> x.pop() ¦ do (own) -> <value> ¦ (({p}) -> p)({p: <any>}) ¦ ((x, y = <any>) -> y)(1) ¦
      +{valueOf: -> <value>} ¦ +{«valueOf|toString»: <list>.pop, length: 1} ¦ JSON.stringify({toJSON: [].push}) ¦ {p: <list>}.p.pop() ¦ {[<value>]: 1, "#{own}": 2} ¦ {<list>...}[0] ¦ {length: <list>}.length ¦
      {concat: {}.constructor["assign"]}.concat(<list>, [own]) ¦ Reflect.set(<list>, 0, own) ¦ (-> yield <value>)().next().value ¦
      (-> yield from <list>)().next().value ¦ typeof (-> await <value>) ¦ new (class then p: <value>)().p ¦
      new (class extends Array then constructor: -> super(); @p = new.target?)().length ¦ String.raw"#{<value>}" ¦
      ///#{own}///.source ¦ /1/y.test(<value>) ¦ (pattern = /1/g; <list>.filter((x) -> pattern.test(x)).length) ¦
      throw <value> ¦ new Error("p").message ¦ try null.p catch e then e.stack.length > 0 ¦ new Map([[<list>, 1]]).size ¦
      new Set([<list>, <again>]).size ¦ [<list>].indexOf(<again>) ¦ <list>.values().next().value ¦ JSON.stringify(<list>, [].pop)`),
  },
  list: {
    usual: templates(`
      <list>.filter(isKnown) ¦ <list>.filter (x) -> <test of x> ¦ <list>.map((x) -> <value of x>) ¦ <list>.map (x, i) => <value of x i> ¦
      <list>.«map|filter|flatMap»(«ABS|Number|ISNUMBER|RANK|SUM») ¦ <list>.slice(«|1») ¦ <list>.concat(<any>) ¦ <list>.flat() ¦
      [<list>..., <value>] ¦ [...<list>] ¦ [<value>, <value>] ¦ [] ¦ [1, , 2] ¦ [<list>, <again>] ¦ [0«..|...»<value> % 4] ¦
      <list>[«0..1|1..|..|...2|0..own»] ¦ <list>[0..<value> % 4] ¦ <value of x> for x in <list> ¦
      x for x in <list> when <test of x> ¦ <value of x i> for x, i in <list> by «2|-1» ¦ x for «|own »i, x of <list> ¦
      x for x from <list> ¦ <value> for [1..2] ¦ <value of i> for i in [0..2] ¦ x + y for [x, y] in [<list>, <list>] ¦
      for x in <list> then (if <test of x> then «break|continue» else x) ¦ COUNTER = 2; (<value> while COUNTER--) ¦
      <list>.sort((x, y) -> y - x) ¦ <list>.sort() ¦ <list>.reverse() ¦ <list>.slice().sort (x, y) -> «y - x|x - y» ¦
      <list>.«toSorted|toReversed»() ¦ <list>.splice(1, 1) ¦ <list>.fill(<value>, 1) ¦ <list>.with(0, <value>) ¦
      «FLATTEN|NUMBERS|SORT|UNIQUE|Array.from|Object.values»(<list>) ¦ Array.from(new Set(<list>)) ¦
      if <test> then <list> else <list> ¦ <list> «?|or|and» <list> ¦ IF(<test>, <list>, <list>) ¦ <set list> = <list> ¦
      <list>?.filter?(isKnown) ¦ <list>?.slice(1).reverse() ¦ null?.slice(<value>).concat(<list>) ? <list> ¦
      <any>; <list> ¦ do -> <list> ¦ ((x) -> x)(<list>) ¦ ((x...) -> x)(<list>...) ¦ <list>.map (x) -> {p: x} ¦ {p: <list>}.p ¦ ((x = [1]) -> x)() ¦
      <list>.join().match(/(?<p>\\d),/) ? [] ¦ SPLIT(<list>.join(), ",")`),
    rare: templates(`
      Object.assign(<list>, [own]) ¦ Object.freeze(<list>) ¦ <list>.copyWithin(0, 1) ¦ [<list>][0].reverse() ¦
      <list>.map((x, i, all) -> all[0] = own) ¦ <list>.map([].pop, <list>) ¦ Array.from(<list>, (x) -> own) ¦
      <list name> «?=|or=» <list> ¦ x for await x from [] ¦ [<list>].map (x) -> x.pop()`),
  },
  test: {
    usual: [
      ...binary("<,<=,>,>=,==,!=,is,isnt", "value"),
      ...binary("and,or,&&,||", "test"),
      ...binary("in,not in,of,not of", "value", "list"),
      ...templates(`
        own > «1|2|4» ¦ own > «1|2|4» ¦ own > «1|2|4» ¦ own == <value> ¦ own «in|not in» <list> ¦ not <test> ¦ !<test> ¦ <any>? ¦
        <value> < <value> <= <value> ¦ own == <value> != 2 ¦ <value> in [1, <value>] ¦ <list>.includes(<value>) ¦
        <list>.«some|every» (x) -> <test of x> ¦ anyKnown <list> ¦ /1/.test(<value>) ¦ «true|false|yes|no|on|off» ¦
        <set value> = «own|own - 3» ¦ <set value> = <value> ¦ <list> ¦ new Set(<list>).has(own) ¦ <any> «==|isnt» <again>`),
    ],
    rare: templates(`
      <list> == <list> ¦ <list name> is <list name> ¦ <list> in [<again>] ¦ [<list>].includes(<again>) ¦
      <list> == <again> == <again> ¦ <any> «|not »instanceof Array ¦ Object.is(<list>, <again>) ¦ Object.isFrozen(<list>)`),
  },
  function: {
    usual: templates(`
      (x) -> <value> ¦ (x, y = 2) -> SUM(x) + <value of y> ¦ (x) -> x.length + <value> ¦ (x) -> MAX(x) - <value name> ¦
      ([x, y]) => <value of x y> ¦ (x) ->↵  "use strict"↵  <value> ¦
      (x) ->↵  <block>↵  <value> ¦ (x) ->↵  <set list> = x.slice()↵  <block>↵  <value> ¦
      (x) ->↵  sum = 0↵  sum += y for y in x↵  sum + <value> ¦ (x) ->↵  return <value> if <test>↵  x[0]`),
    rare: templates(`(x) -> x.pop() ¦ (@p) -> 1 ¦ (x) -> if x.length then f(x[1..]) + x[0] else 0 ¦ SUM`),
  },
  statement: {
    usual: [
      ...UPDATES.map((operator) => `<value name> ${operator} <value>`),
      ...Array(12).fill("<set value> = <value>"),
      ...Array(12).fill("<set list> = <list>"),
      ...Array(4).fill("<set function> = <function>"),
      ...Array(4).fill("<list name>.«sort (x, y) -> y - x|reverse()»"),
      ...Array(4).fill("<test> «and|or» <statement>"),
      ...Array(6).fill("<statement> «if|unless» <test>"),
      ...templates(`
        <any> ¦ <set list> = <list name>.sort (x, y) -> <value of x y> ¦ <set list> = <list name>.reverse() ¦
        <set list> = <list name> ¦ <set list> = <set list> = <list> ¦ <list name>.push <value> ¦ <list name>[0] = <value> ¦
        <list name>[1] += <value> ¦ <list name>[0]-- ¦ <list name>.length = 2 ¦ [<set value>, <set value>] = <list> ¦
        [<set value>, <set list>...] = <list> ¦ [..., <set value>] = <list> ¦ [<set value> = 1] = <list> ¦
        [<set list>, <set list>] = [<list>, <list>] ¦ <statement>; <statement> ¦ <statement> for x in <list> ¦
        <statement> for [1..2] ¦ COUNTER = 2; <statement> «while COUNTER--|until COUNTER-- == 0» ¦ return <value> «if|unless» <test> ¦ return if <test> ¦
        throw new Error "thrown" if <test> ¦ <list>.forEach (x) -> <statement> ¦ <list>.forEach (x) ->↵  <block> ¦
        «if|unless» <test>↵  <block> ¦ if <test>↵  <block>↵else↵  <block> ¦ if <test>↵  <block>↵else if <test>↵  <block> ¦
        if <test> then <statement> else <statement> ¦ <set value> = if <test>↵  <block>↵  <value> ¦
        switch <value>↵  when 1, <value>↵    <block>↵  else↵    <block> ¦ switch↵  when <test> then <statement> ¦
        <set value> = switch <value>↵  when 3 then <value>↵  else <value> ¦ for <set value> in <list>↵  <block> ¦
        for x, i in <list> when <test of x i>↵  <block> ¦ for x in [1, 2]↵  <block>↵  «break|continue» if <test>↵  <block> ¦
        for own <set value> of <list>↵  <block> ¦ <set list> = for x in <list>↵  <block>↵  <value of x> ¦
        COUNTER = 0↵while COUNTER++ < 2 when <test>↵  <block> ¦ COUNTER = 0↵loop↵  break if COUNTER++ > 1↵  <block> ¦ try↵  <block> ¦
        try↵  <block>↵  throw Error "thrown" if <test>↵  <block>↵catch↵  <block>↵finally↵  <block> ¦ do ->↵  <block> ¦
        # A comment↵<statement> ¦ ### A comment ###↵<statement> ¦ "Text"↵<statement> ¦
        table = {}↵table[own] = <value>↵<set value> = table[3] ¦ <set value> = """↵  #{<any>}↵  """`),
    ],
    rare: templates(`
      <list name>[0..1] = [own] ¦ [<list name>[0]] = [own] ¦ {length: <set value>} = <list> ¦ {<set value>} = {own} ¦
      1 for <list name>[0] in [own] ¦ try throw own catch <set value> then 0 ¦ debugger ¦ Math.p = own ¦ Array::p = own ¦
      class Kept↵  @p: <list>↵  q: -> Kept.p.pop()↵<set value> = new Kept().q() ¦
      switch <list>↵  when <again> then <statement> ¦ for x in <list>↵  <set function> = -> x ¦ \`\`\`own++\`\`\``),
  },
};
