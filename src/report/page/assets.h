/* Text that assets.cmake embeds at build time. */
#ifndef H2P_REPORT_PAGE_ASSETS_H
#define H2P_REPORT_PAGE_ASSETS_H

extern const char h2p_asset_page_html[];
extern const char h2p_asset_page_css[];
extern const char h2p_asset_page_js[];
extern const char h2p_asset_leaflet_css[];
extern const char h2p_asset_leaflet_js[]; /* with its notice in front */

#endif
