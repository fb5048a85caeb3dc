// The spreadsheet functions that are not known to agree with a spreadsheet. Each call of one gets a warning.

const BY_CAVEAT = {
  "is unverified: LibreOffice 7.4 has no such function to compare it with. It needs a list of rows":
    "CHOOSECOLS CHOOSEROWS DROP TAKE EXPAND HSTACK VSTACK",
  "differs from a spreadsheet's: it takes the table as a list of columns, and is unverified":
    "DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP",
  "differs from a spreadsheet's: it gives a part of a table, counted from 0, and not a cell's place": "ROW COLUMN",
  "differs from a spreadsheet's from about the seventh digit on": "BESSELI BESSELJ BESSELK BESSELY",
  "differs from LibreOffice's in how it counts days, and is not verified against Excel's":
    "ACCRINT COUPDAYS DISC PRICEDISC TBILLEQ TBILLPRICE TBILLYIELD",
  'differs from a spreadsheet\'s in the text that it gives: up to 17 digits, and "-1i" for "-i"':
    "COMPLEX IMCONJUGATE IMCOS IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSIN IMSINH IMTAN IMEXP IMLN IMLOG10 IMLOG2 IMSQRT IMPOWER IMDIV IMSUB IMSUM IMPRODUCT",
};

/** By a function's main name: what completes "NAME …". */
export const CAVEATS: ReadonlyMap<string, string> = new Map(
  Object.entries(BY_CAVEAT).flatMap(([caveat, names]) =>
    names.split(" ").map((name): [string, string] => [name, caveat]),
  ),
);
