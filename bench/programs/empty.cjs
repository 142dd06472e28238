// Empty, and CommonJS, which Node starts sooner than an ES module.
