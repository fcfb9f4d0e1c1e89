packages:
  - packages/*

# Nothing here needs an install script: the native binaries ship inside their packages.
allowBuilds:
  esbuild: false

# Later versions, which fastify would pick, depend on a package that needs Node.js 22.
overrides:
  light-my-request: ~6.6.0
