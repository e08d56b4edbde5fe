/* GDAL has hundreds of settings, which users keep in their environment and in ~/.gdal/gdalrc for
   other programs. None may change a result. */
#ifndef H2P_IO_SOURCE_GDAL_SETTINGS_H
#define H2P_IO_SOURCE_GDAL_SETTINGS_H

/* Fixes, for this thread, those that are known to change what h2plan's drivers read. */
void h2p_fix_gdal_settings(void);

/* Removes all from the environment, but for those that say where GDAL and PROJ are installed. This
   also meets settings of later versions. It is for a program's start, never for a library. */
void h2p_forget_gdal_settings(void);

#endif
