import { VitePWA } from "vite-plugin-pwa";

/** The manifest, and a service worker that holds every file of the site and nothing else. */
export function offline() {
  return VitePWA({
    // src/ui/offline registers it, and decides when an update may take over.
    injectRegister: false,
    registerType: "prompt",
    includeManifestIcons: false,
    manifest: {
      name: "Binlens",
      short_name: "Binlens",
      description: "A fast viewer for MSBuild binary logs",
      theme_color: "#5b3fd6",
      background_color: "#f6f7f9",
      icons: [
        { src: "icons/192.png", sizes: "192x192", type: "image/png" },
        { src: "icons/512.png", sizes: "512x512", type: "image/png" },
        { src: "icons/maskable.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
      ],
      file_handlers: [{ action: "./", accept: { "application/x-msbuild-binlog": [".binlog"] } }],
    },
    workbox: {
      globPatterns: ["**/*"],
      globIgnores: ["manifest.webmanifest"],
      maximumFileSizeToCacheInBytes: 20_000_000,
      // `?url=` is the same page. Any other page beside this one is the host's own business.
      ignoreURLParametersMatching: [/./],
      navigateFallback: null,
      clientsClaim: true,
      inlineWorkboxRuntime: true,
    },
  });
}
