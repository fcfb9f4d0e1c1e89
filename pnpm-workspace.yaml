packages:
  - packages/*

# Nothing here needs an install script: the native binaries ship inside their packages.
allowBuilds:
  classic-level: false
  cpu-features: false
  esbuild: false
  lmdb: false
  msgpackr-extract: false
  ssh2: false

# Later versions, which fastify would pick, depend on a package that needs Node.js 22.
overrides:
  light-my-request: ~6.6.0
