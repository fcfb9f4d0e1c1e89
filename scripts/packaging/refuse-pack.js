// Each package's `prepack`. Its folder lacks the CommonJS build, so packing it would ship a broken package.
console.error('Run `npm run tarballs` in the root of the repository to pack the packages.')
process.exit(1)
