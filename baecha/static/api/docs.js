// Shows the OpenAPI document with Swagger UI.
"use strict";

const reference = document.getElementById("reference");
SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.document,
  validatorUrl: null, // It is on another host.
  docExpansion: "none",
  defaultModelsExpandDepth: -1,
  deepLinking: true,
});
