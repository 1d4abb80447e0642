// The build tools need a later Node than the package does, and on an older one they fail without saying so.
const [major, minor] = process.versions.node.split('.').map(Number);
const leastMinor = { 20: 19, 22: 13 }[major] ?? (major >= 24 ? 0 : Infinity);

if (minor < leastMinor) {
  console.error(`Building stdio-sim needs Node 20.19+, 22.13+ or 24+, and this is ${process.versions.node}.`);
  console.error('The packed package runs on Node 20.1 or later.');
  process.exit(1);
}
